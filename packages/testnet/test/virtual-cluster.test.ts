import { stateDigest } from '@oribi/chain';
import { expect, test } from 'vitest';
import { newAccount, settle, sign, startVirtual, until } from './support/virtual.ts';

const relaysOf = (cluster) => cluster.nodes.map((node) => node.relay);
const isFinalEverywhere = (cluster, account) =>
  relaysOf(cluster).every(({ ledger }) => ledger.tree.root.state.hasAccount(account));

test.each([
  [1, 0],
  [4, 1],
])('with %i producers and %i relays, a transaction becomes irreversible everywhere', async (producers, relays) => {
  const cluster = await startVirtual({ producers, relays });
  const [first] = relaysOf(cluster);
  const trace = await settle(cluster, first.submit(sign(first, [newAccount('alice')])));
  expect(trace.error).toBeUndefined();
  expect((await first.pending.state()).hasAccount('alice')).toBe(true);

  await until(cluster, () => isFinalEverywhere(cluster, 'alice'));
  await until(cluster, () => new Set(relaysOf(cluster).map(({ ledger }) => ledger.head.headerState.id)).size === 1);
  expect(new Set(relaysOf(cluster).map(({ ledger }) => stateDigest(ledger.head.state))).size).toBe(1);
  expect(relaysOf(cluster).map(({ pending }) => pending.pool.size)).toEqual(cluster.nodes.map(() => 0));
});

test('a node that loses power comes back with its irreversible blocks, and catches up', async () => {
  const cluster = await startVirtual();
  const [relay, victim] = cluster.nodes;
  await settle(cluster, relay.relay.submit(sign(relay.relay, [newAccount('alice')])));
  await until(cluster, () => isFinalEverywhere(cluster, 'alice'));
  const { irreversible } = victim.relay.ledger;

  await victim.kill();
  await cluster.clock.advance(20_000);
  await victim.start();
  expect(victim.relay.ledger.idAt(irreversible.number)).toBe(irreversible.id);
  expect(victim.relay.ledger.tree.root.state.hasAccount('alice')).toBe(true);
  await until(cluster, () => victim.relay.ledger.head.headerState.id === relay.relay.ledger.head.headerState.id, 2000);
  expect(stateDigest(victim.relay.ledger.head.state)).toBe(stateDigest(relay.relay.ledger.head.state));
});
