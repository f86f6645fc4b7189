// The routes that the dashboard reads, and the bounds of the log behind them.
import { ACCEPTED_BOUNDS, EventLog, MAX_WATCHED_BLOCKS, REFUSED_BOUNDS, UNSAMPLED_PER_SECOND } from '@oribi/api';
import { PrivateKey, SLOT_MS } from '@oribi/protocol';
import { expect, it } from 'vitest';
import { producerThat } from '../../src/index.ts';
import { clientOf } from '../support/api.ts';
import { newAccount, settle, sign, startVirtual, until } from '../support/virtual.ts';

const STRANGER = PrivateKey.fromSeed('stranger');

function watch(cluster, name) {
  const node = cluster.node(name);
  const { api, get, refusal } = clientOf(cluster, node);
  api.context.watch();
  return {
    relay: node.relay,
    refusal,
    events: (cursor = undefined) => get('oribi/get_events', { cursor }),
    journey: (id, details = false) => get('oribi/get_journey', { id, details }),
  };
}

/** An action that no code reads, so that it may have any size. */
function note(serial, sizeBytes = 4) {
  const data = new Uint8Array(sizeBytes);
  new DataView(data.buffer).setUint32(0, serial);
  return { account: 'producer.a', name: 'note', authorization: [{ actor: 'eosio', permission: 'active' }], data };
}

async function submit(cluster, relay, actions, keys = undefined) {
  const packed = sign(relay, actions, keys);
  await settle(cluster, relay.submit(packed));
  return packed.id;
}

it('tells what is new since a cursor, and a transaction’s journey on each node', async () => {
  const cluster = await startVirtual({ producers: 1 });
  const [front, back] = [watch(cluster, 'relay.a'), watch(cluster, 'producer.a')];
  await cluster.clock.advance(2000);
  const { cursor } = await front.events();
  const id = await submit(cluster, front.relay, [newAccount('alice')]);
  await cluster.clock.advance(2 * SLOT_MS);

  const news = await front.events(cursor);
  const block = news.blocks.find(({ transaction_count }) => transaction_count === 1);
  expect(news.blocks).toHaveLength(2);
  expect(news.transactions).toMatchObject([
    { id, outcome: 'accepted', first_action: { data: { name: 'alice' } }, block: { id: block.id } },
  ]);
  expect(await front.events(news.cursor)).toMatchObject({ blocks: [], transactions: [] });
  expect((await front.events(`another-run-${news.cursor}`)).transactions).toHaveLength(1);

  const included = { kind: 'included', producer: 'producer.a', block: { id: block.id } };
  expect((await front.journey(id)).steps).toMatchObject([{ kind: 'accepted', from: null }, included]);
  expect((await back.journey(id)).steps).toMatchObject([{ kind: 'accepted', from: 'relay.a' }, included]);
  expect(await front.journey('0'.repeat(64))).toMatchObject({ transaction: null, steps: [] });
  expect(await front.refusal('oribi/get_journey', { id: 'nonsense' })).toMatch(/^400 .*id/);
});

it('explains a refusal, and does not let a refused copy undo an acceptance', async () => {
  const cluster = await startVirtual({ producers: 1, relays: 0 });
  const { relay, journey } = watch(cluster, 'producer.a');
  await cluster.clock.advance(2000);
  const [good, bad] = [undefined, [STRANGER]].map((keys) => sign(relay, [newAccount('alice')], keys));
  await settle(cluster, relay.submit(bad));
  expect(await journey(bad.id, true)).toMatchObject({
    transaction: { outcome: 'refused', error: { name: 'unsatisfied_authorization' } },
    actions: [{ name: 'newaccount', data: { name: 'alice' } }],
    explanation: { cause: 'weight-short' },
  });

  for (let copies = 0; copies < 40; copies++) await settle(cluster, relay.submit(good));
  const { transaction, steps, explanation } = await journey(good.id, true);
  expect([transaction.outcome, explanation, steps.length]).toEqual(['accepted', null, 16]);
  expect(steps[0].kind).toBe('accepted');
});

it('reports a transaction again when a fork takes its block away', async () => {
  const cluster = await startVirtual({ producers: 3, relays: 0 });
  const { relay, events, journey } = watch(cluster, 'producer.a');
  await cluster.clock.advance(2000);
  cluster.partition(['producer.a']);
  const id = await submit(cluster, relay, [newAccount('alice')]);
  await cluster.clock.advance(36_000);
  const before = await events();
  const lost = before.transactions[0].block;

  cluster.heal();
  await until(cluster, () => relay.ledger.idAt(lost.number) !== lost.id);
  expect((await events(before.cursor)).transactions).toMatchObject([{ id, block: null }]);
  await cluster.clock.advance(18_000);
  const { transaction, steps } = await journey(id);
  expect(steps.flatMap((step) => step.block ?? [])).toEqual([lost, transaction.block]);
});

it('raises an alarm over a block that it refused', async () => {
  const cluster = await startVirtual({ producers: 1 });
  const { events } = watch(cluster, 'relay.a');
  await cluster.clock.advance(2000);
  cluster.node('producer.a').produceAs(producerThat('false-root'));
  await cluster.clock.advance(2000);
  expect((await events()).alarms[0]).toMatchObject({
    kind: 'block-refused',
    producer: 'producer.a',
    reason: expect.stringContaining('action root'),
  });
});

it('keeps a bounded log, however many blocks and transactions pass and however large', async () => {
  const cluster = await startVirtual({ producers: 1, relays: 0 });
  const { relay } = cluster.node('producer.a');
  const { blocks, transactions } = new EventLog(relay);
  const kept = (outcome) => transactions.after(0, Infinity).filter((journey) => journey.outcome === outcome);
  await cluster.clock.advance((MAX_WATCHED_BLOCKS + 10) * SLOT_MS);
  expect(blocks.after(0)).toHaveLength(MAX_WATCHED_BLOCKS);

  const refused = await submit(cluster, relay, [note(0)], [STRANGER]);
  for (let serial = 1; serial <= ACCEPTED_BOUNDS.maxCount + 10; serial++) {
    await submit(cluster, relay, [note(serial)]);
    if (serial % (UNSAMPLED_PER_SECOND / 2) === 0) await cluster.clock.advance(1000);
  }
  expect(kept('accepted')).toHaveLength(ACCEPTED_BOUNDS.maxCount);
  expect(kept('refused')).toMatchObject([{ id: refused }]);

  const sizeBytes = 200_000;
  for (let serial = 0; serial < 40; serial++) await submit(cluster, relay, [note(serial, sizeBytes)], [STRANGER]);
  expect(kept('refused').length).toBeGreaterThan(0);
  expect(kept('refused').length * sizeBytes).toBeLessThanOrEqual(REFUSED_BOUNDS.maxBytes);
});
