import { PendingBlock } from '@oribi/chain';
import { packedTransactionToJson, parseLevel } from '@oribi/protocol';
import { inlineRecovery } from '@oribi/relay';
import { afterEach, expect, test, vi } from 'vitest';
import { clientOf } from './support/api.ts';
import { newAccount, settle, sign, startVirtual, until } from './support/virtual.ts';

/** More than may run again on each head. */
const BACKLOG = 5000;

afterEach(() => vi.restoreAllMocks());

const poke = (tag) => ({
  account: 'eosio.null',
  name: 'poke',
  authorization: [parseLevel('eosio')],
  data: Buffer.from(String(tag)),
});

/** A new account, and then enough for a backlog. */
async function sendBacklog(cluster, relay, fields = {}) {
  const sent = [sign(relay, [newAccount('first')])];
  for (let tag = 1; tag < BACKLOG; tag++) sent.push(sign(relay, [poke(tag)], undefined, fields));
  const traces = await settle(cluster, Promise.all(sent.map((packed) => relay.submit(packed))));
  expect(traces.find(({ error }) => error)?.error).toBeUndefined();
  return sent;
}

/** How many transactions ran on the node's pending state after each head. */
function countRunsByHead(relay) {
  const counts = [0];
  relay.events.on('head', () => counts.push(0));
  const { apply } = PendingBlock.prototype;
  vi.spyOn(PendingBlock.prototype, 'apply').mockImplementation(function (input, billedCpuUs) {
    if (this.purpose === 'speculate' && relay.pending.pool.get(input.packed.id) === input) counts[counts.length - 1]++;
    return apply.call(this, input, billedCpuUs);
  });
  return counts;
}

test('a backlog that no block takes costs little a head, is read from, refuses sends promptly, and expires', async () => {
  const cluster = await startVirtual({ producers: 1, relays: 1 });
  const { clock } = cluster;
  const [{ relay }, { relay: producer }] = cluster.nodes;
  const client = clientOf(cluster);
  // Between two blocks, so that the next holds what is sent now.
  await clock.advance(1100);
  vi.spyOn(relay.network, 'announceTransaction').mockReturnValue();
  const pending = vi.spyOn(relay, 'pendingTransactions').mockReturnValue([]);
  await sendBacklog(cluster, relay, { expiration: Math.floor(clock.nowMs() / 1000) + 7 });
  const runs = countRunsByHead(relay);
  await settle(cluster, producer.submit(sign(producer, [newAccount('elsewhere')])));
  await until(cluster, () => relay.whyOverloaded !== undefined, 1000);
  expect((await relay.pending.state()).hasAccount('first')).toBe(true);

  const waitFor = async (tag) => {
    const startMs = clock.nowMs();
    expect(await client.refusal('send_transaction', packedTransactionToJson(sign(relay, [poke(tag)])))).toBe(
      '503 tx_resource_exhaustion: the node is overloaded, since 5000 transactions wait for blocks, and at most 4096 run again on each head: send again in a moment',
    );
    return clock.nowMs() - startMs;
  };
  expect([await waitFor('waits'), await waitFor('does not')]).toEqual([1200, 0]);

  await clock.advance(2500);
  const renewed = await relay.pending.state();
  expect([renewed.hasAccount('first'), renewed.hasAccount('elsewhere')]).toEqual([true, true]);
  expect(Math.max(...runs)).toBe(1024);

  await until(cluster, () => relay.pending.pool.size === 1, 10_000);
  expect(Math.max(...runs)).toBeLessThanOrEqual(4096);
  pending.mockRestore();
  await client.send(sign(relay, [newAccount('second', undefined, 'first')]));
  await until(cluster, () => relay.ledger.head.state.hasAccount('second'), 10_000);
});

test('a long fork gives its transactions back in order, with one switch, and no node recovers them all at once', async () => {
  const cluster = await startVirtual({ producers: 2, relays: 0 });
  const { clock } = cluster;
  await until(cluster, () => cluster.nodes[0].relay.ledger.head.headerState.header.producer === 'producer.b');
  await until(cluster, () => cluster.nodes[0].relay.ledger.head.headerState.header.producer === 'producer.a');
  const [loser, winner] = cluster.nodes.map(({ relay }) => relay);
  await clock.advance(2000);
  cluster.partition(['producer.a']);
  const sent = await sendBacklog(cluster, loser);
  await until(cluster, () => loser.pending.pool.size === 0);
  await until(cluster, () => winner.ledger.head.headerState.number > loser.ledger.head.headerState.number);

  const included = [];
  const switches = [];
  winner.events.on('block', ({ headerState }, { transactions }) => {
    if (winner.ledger.idAt(headerState.number) === headerState.id)
      included.push(...transactions.map(({ trx }) => trx.id));
  });
  for (const node of [loser, winner]) node.events.on('head', (_, undone) => undone.length && switches.push(node.name));
  const runs = countRunsByHead(loser);
  cluster.heal();
  await until(cluster, () => switches.length > 0);
  expect((await loser.pending.state()).hasAccount('first')).toBe(true);
  await until(cluster, () => loser.pending.pool.size === BACKLOG, 0);
  expect([...loser.pending.pool.values()].filter(({ recovered }) => recovered).length).toBeLessThan(BACKLOG / 2);

  await until(cluster, () => included.length >= BACKLOG, 20_000);
  expect(included).toEqual(sent.map(({ id }) => id));
  expect(switches).toEqual(['producer.a']);
  expect(Math.max(...runs)).toBeLessThanOrEqual(4096);
  await clock.advance(1000);
  expect([loser.whyOverloaded, loser.pending.pool.size]).toEqual([undefined, 0]);
});

test('a block that is being checked goes before a transaction, which still waits at most 100 ms', async () => {
  const cluster = await startVirtual({ producers: 1, relays: 1 });
  const { clock } = cluster;
  const [{ relay }, { relay: producer }] = cluster.nodes;
  await clock.advance(1000);
  vi.spyOn(producer.network, 'announceTransaction').mockReturnValue();
  await settle(cluster, producer.submit(sign(producer, [poke('in a block')])));
  const held = vi.spyOn(inlineRecovery, 'recover').mockImplementationOnce(() => {});
  await until(cluster, () => held.mock.calls.length > 0, 1000);
  const startMs = clock.nowMs();
  expect((await settle(cluster, relay.submit(sign(relay, [poke('waits')])))).error).toBeUndefined();
  expect(clock.nowMs() - startMs).toBe(100);
  inlineRecovery.recover(...held.mock.calls[0]);
});

test('congestion holds a send back while it is brief, and refuses it when it lasts', async () => {
  const cluster = await startVirtual({ producers: 1, relays: 1 });
  const [{ relay }] = cluster.nodes;
  const isCongested = vi.spyOn(relay.network, 'isCongested', 'get').mockReturnValue(true);
  cluster.clock.after(1000, () => isCongested.mockReturnValue(false));
  expect((await settle(cluster, relay.submit(sign(relay, [poke(1)])))).error).toBeUndefined();
  isCongested.mockReturnValue(true);
  await expect(settle(cluster, relay.submit(sign(relay, [poke(2)])))).rejects.toThrow('over 1048576 bytes');
});
