import { readFileSync } from 'node:fs';
import { watchForUnscheduled } from '@oribi/api';
import { silentLogger } from '@oribi/p2p/environment';
import { PrivateKey } from '@oribi/protocol';
import { expect, test } from 'vitest';
import { clientOf } from './support/api.ts';
import { newAccount, settle, sign, startVirtual, until, setProducers } from './support/virtual.ts';

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');

async function startLogged(producers) {
  const lines = [];
  const log = (fields, message) => lines.push({ ...fields, message });
  const logFor = (name) => (name === 'relay.a' ? { ...silentLogger, info: log, warn: log } : silentLogger);
  const cluster = await startVirtual({ producers, relays: 1, logFor });
  return {
    cluster,
    relay: cluster.nodes[0].relay,
    logged: (text) => lines.filter(({ message }) => message.includes(text)),
  };
}

test('the metrics count what happened, show a halt, and are all that the docs and the alert rules name', async () => {
  const cluster = await startVirtual({ producers: 1, relays: 1 });
  const { relay } = cluster.nodes[0];
  const { api, send } = clientOf(cluster);
  const scrape = () => api.handle({ method: 'GET', path: '/metrics', body: '' });
  const packed = sign(relay, [newAccount('alice')]);
  await send(packed);
  await expect(send(packed)).rejects.toThrow('tx_duplicate');
  await cluster.clock.advance(5000);
  const { headers, body } = await scrape();
  expect(headers['Content-Type']).toMatch(/^text\/plain; version=0.0.4/);
  expect(body.split('\n')).toEqual(
    expect.arrayContaining([
      `nodeos_head_block_num ${relay.ledger.head.headerState.number}`,
      `nodeos_last_irreversible ${relay.ledger.irreversible.number}`,
      'nodeos_trxs_incoming_total 1',
      'nodeos_blocks_produced 0',
      'nodeos_http_requests_total{handler="/v1/chain/send_transaction"} 2',
      'oribi_transactions_accepted_total 1',
      'oribi_transactions_refused_total{error="tx_duplicate"} 1',
      'oribi_chain_condition{condition="live"} 1',
    ]),
  );
  const namesIn = (text) => [...new Set(text.match(/\b(nodeos|oribi|process)_\w+/g))].sort();
  const served = namesIn(body);
  expect(served).toEqual(expect.arrayContaining(namesIn(read('examples/monitoring/alerts.yml'))));
  expect(namesIn(read('docs/monitoring.md'))).toEqual(served);

  await cluster.node('producer.a').stop();
  await cluster.clock.advance(10_000);
  expect((await scrape()).body.split('\n')).toEqual(
    expect.arrayContaining([
      'oribi_chain_condition{condition="halted"} 1',
      'oribi_producer_silent{producer="producer.a"} 1',
    ]),
  );
});

test('a node logs ten refusals a second, with id and cause, and then how many it left out', async () => {
  const { cluster, relay, logged } = await startLogged(1);
  const packed = sign(relay, [newAccount('alice')], [PrivateKey.fromSeed('wrong')]);
  const traces = await settle(cluster, Promise.all(Array.from({ length: 25 }, () => relay.submit(packed))));
  const line = { id: packed.id, error: 'unsatisfied_authorization', cause: traces[0].explanation.cause };
  expect(logged('refused a transaction')).toEqual(Array(10).fill(expect.objectContaining(line)));
  await cluster.clock.advance(1000);
  await settle(cluster, relay.submit(packed));
  expect(logged('refused a transaction')[10]).toMatchObject({ leftOut: 15 });
});

test('it logs a change of schedule, and warns once of a producer of its own that has no slots', async () => {
  const { cluster, relay, logged } = await startLogged(2);
  const stop = watchForUnscheduled(relay, () => ['producer.a', 'producer.x']);
  await cluster.clock.advance(7000);
  expect(logged('not scheduled')).toMatchObject([{ producer: 'producer.x', scheduled: ['producer.a', 'producer.b'] }]);
  await settle(cluster, relay.submit(sign(relay, [setProducers(['producer.b'], true)])));
  await until(cluster, () => logged('not scheduled').length === 3);
  expect(logged('schedule has changed').at(-1)).toMatchObject({ version: 2, producers: ['producer.b'] });
  stop();
});
