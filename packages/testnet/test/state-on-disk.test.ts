// Nodes whose cache is so small that nearly every read goes to their pages, with a checkpoint every few blocks.
import { stateDigest } from '@oribi/chain';
import { expect, test } from 'vitest';
import { start, transfer } from './api/support.ts';
import { clientOf } from './support/api.ts';
import { readRecording, replay } from './support/recordings.ts';
import { sign, startVirtual, until } from './support/virtual.ts';

const stateCacheMb = 0.05;
const keysOf = (node, letter) => [...node.store.contents().keys()].filter((key) => key[0] === letter);
const memosOf = async (client, params) =>
  (await client.get('history/get_actions', { account_name: 'alice', ...params })).actions.map(
    ({ account_action_seq, action_trace }) => `${account_action_seq} ${action_trace.act.data.memo}`,
  );

test("nodeos's answers about tables hold when the rows are read back from pages", async () => {
  const cluster = await startVirtual({ producers: 1, relays: 0, stateCacheMb });
  const client = clientOf(cluster);
  let requests = 0;
  const fetch = async (...request) => (++requests % 4 || (await client.wait(1000)), client.fetch(...request));
  expect(await replay(readRecording('recordings/table-random-1.jsonl'), { ...client, fetch })).toEqual([]);
  expect(keysOf(cluster.nodes[0], 'l').length).toBeLessThan(10);
});

test('history, state and a snapshot go on through checkpoints, restarts and a power cut', async () => {
  const { cluster, untilFinal } = await start({ producers: 1, relays: 1, stateCacheMb });
  const [relay, producer] = cluster.nodes;
  const [paid, sender] = [[], clientOf(cluster, producer)];
  const pay = async (count) => {
    for (let left = count; left > 0; left--) {
      await sender.send(sign(producer.relay, [transfer('eosio', 'alice', undefined, `m${paid.length}`)]));
      paid.push(`${paid.length} m${paid.length}`);
      if (left % 2) await cluster.clock.advance(500);
    }
  };
  await untilFinal();
  await pay(15);
  await untilFinal();
  await relay.relay.ledger.archive.queue.idle();
  const snapshot = { node: relay.relay.snapshot(), store: relay.store.clone() };
  const digest = stateDigest(relay.relay.ledger.head.state);
  for (const halt of ['stop', 'kill']) {
    await relay[halt]();
    await relay.start();
    await pay(10);
  }
  const isLevel = () => relay.relay.ledger.head.headerState.id === producer.relay.ledger.head.headerState.id;
  await until(cluster, isLevel);
  expect(stateDigest(relay.relay.ledger.head.state)).toBe(stateDigest(producer.relay.ledger.head.state));
  expect(keysOf(relay, 'a').length).toBeGreaterThan(0);
  const reader = clientOf(cluster);
  expect(await memosOf(reader)).toEqual(paid.slice(-20));
  for (let pos = 0; pos < paid.length; pos += 3)
    expect(await memosOf(reader, { pos, offset: 4 })).toEqual(paid.slice(pos, pos + 5));

  await relay.stop();
  relay.restore(snapshot);
  expect(stateDigest(relay.relay.ledger.head.state)).toBe(digest);
  await until(cluster, isLevel);
  await relay.kill();
  await relay.start();
  await until(cluster, isLevel);
  expect(stateDigest(relay.relay.ledger.head.state)).toBe(stateDigest(producer.relay.ledger.head.state));
  expect(await memosOf(clientOf(cluster), { pos: 0, offset: 99 })).toEqual(paid);
});

/** A relay that caches nothing, and whose page with these bytes has a flipped bit. */
async function startDamaged(text) {
  const logged = [];
  const log = (fields, message) => logged.push(`${message} ${JSON.stringify(fields)}`);
  const logFor = () => ({ debug: log, info: log, warn: log, error: log });
  const { cluster, push, untilFinal } = await start({ producers: 1, relays: 1, stateCacheMb: 0.0001, logFor });
  const [relay, producer] = cluster.nodes;
  await push(transfer('eosio', 'alice', '1234.0000 SYS'));
  await untilFinal();
  await cluster.clock.advance(10_000);
  const pages = [...relay.store.contents()].filter(([key, page]) => key[0] === 'p' && Buffer.from(page).includes(text));
  expect(pages).toHaveLength(1);
  const [[key, page]] = pages;
  const at = Buffer.from(page).indexOf(text);
  await relay.store.write(new Map([[key, page.map((byte, place) => (place === at ? byte ^ 1 : byte))]]), true);
  const failures = [];
  relay.relay.events.on('failed', (error) => failures.push(error));
  relay.relay.events.on('blockRefused', (_, error) => failures.push(error));
  return {
    cluster,
    relay,
    producer,
    failures,
    logged,
    place: `page ${parseInt(key.slice(1), 16)} of the state fails its checksum`,
  };
}

const BALANCE = Buffer.from(BigUint64Array.of(12_340_000n).buffer);

test('a contract that reads a damaged row stops the node, and no block or peer is blamed', async () => {
  const { cluster, relay, producer, failures, logged, place } = await startDamaged(BALANCE);
  await clientOf(cluster, producer).send(sign(producer.relay, [transfer('alice', 'bob')]));
  await until(cluster, () => relay.relay.isStopped);
  expect([...new Set(failures)]).toMatchObject([{ code: 'store_damaged', message: expect.stringContaining(place) }]);
  expect(logged.filter((line) => /refused|rejected|invalid/.test(line))).toEqual([]);
});

test('a damaged balance is not served', async () => {
  const { cluster, relay, failures } = await startDamaged(BALANCE);
  const answer = await clientOf(cluster).post('get_currency_balance', { code: 'eosio.token', account: 'alice' });
  expect(answer.status).toBe(500);
  expect([relay.relay.isStopped, failures[0].code]).toEqual([true, 'store_damaged']);
});

test('a block, its id, its traces or a part of their index that is lost does not read as absent', async () => {
  const { cluster, push, untilFinal } = await start();
  const [node] = cluster.nodes;
  const { transaction_id: id } = await push(transfer('eosio', 'alice'));
  await untilFinal();
  const { block_num } = await clientOf(cluster).get('history/get_transaction', { id });
  await cluster.clock.advance(2000);
  await node.stop();
  const whole = node.store;
  const digits = block_num.toString(16).padStart(8, '0');
  for (const start of [`b${digits}`, `f${digits}`, `t${digits}`, `xi${id.slice(0, 2)}${digits}`]) {
    node.store = whole.clone();
    await node.store.write(new Map([[keysOf(node, start[0]).find((key) => key.startsWith(start)), undefined]]), true);
    await node.start();
    const failed = new Promise((resolve) => node.relay.events.once('failed', resolve));
    await clientOf(cluster).post('history/get_transaction', { id });
    expect((await failed).message).toMatch(new RegExp(`block ${block_num}\\b.* is missing`));
    await node.stop();
  }
});
