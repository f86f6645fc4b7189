// What a node finds on its disk after a power cut.
import { expect, test } from 'vitest';
import { startVirtual, until } from './support/virtual.ts';

const branchOf = ({ relay: { ledger } }) =>
  Array.from({ length: ledger.head.headerState.number }, (_, index) => ledger.packedAt(index + 1));

test.each(['relay.a', 'producer.b'])('%s keeps the blocks of others across a power cut', async (name) => {
  const cluster = await startVirtual();
  const node = cluster.node(name);
  await cluster.clock.advance(30_200);
  const before = branchOf(node);
  await node.kill();
  await node.start();
  expect(branchOf(node)).toEqual(before);
});

test('a folder that has lost a reversible block opens, and fetches the rest again', async () => {
  const cluster = await startVirtual();
  const node = cluster.node('relay.a');
  await cluster.clock.advance(30_200);
  const { id, number } = node.relay.ledger.reversible.at(-4).headerState;
  await node.stop();
  await node.store.write(new Map([[`b${id}`, undefined]]), true);
  await node.start();
  expect(node.relay.ledger.head.headerState.number).toBe(number - 1);
  await until(cluster, () => node.relay.ledger.irreversible.number > number);
  expect(node.relay.ledger.idAt(number)).toBe(id);
});
