import { describe, expect, test } from 'vitest';
import { EVERY_PEER } from '../src/index.ts';
import { makeBlock, refOf } from './support/fake-node.ts';
import { AT_GENESIS, numbered, World } from './support/world.ts';

describe('routes', () => {
  test('a line of relays passes a transaction one way and its block the other, without echo', async () => {
    const world = new World();
    const [a, , c] = await world.connect({ a: ['b'], b: ['c'], c: [] });
    a.submit('pay');
    await world.until(() => c.pending.has('pay'));
    c.produce();
    await world.clock.advance(30_000);

    expect(world.transcript.filter((line) => !line.endsWith('status'))).toEqual([
      'a → b transactions',
      'b → c transactions',
      'c → b block',
      'b → a block',
    ]);
    expect(a.included).toEqual(new Set(['pay']));
  });

  test.each([5, 22])('in a mesh of %i, each node is sent a transaction and a block once', async (count) => {
    const world = new World();
    const nodes = await world.mesh(count);
    nodes[0].submit('pay');
    await world.clock.advance(400);
    nodes[3].produce();
    await world.clock.advance(10_000);

    expect(world.lines('transactions')).toHaveLength(count - 1);
    expect(world.lines('block', 'blocks')).toHaveLength(count - 1);
    expect(nodes.filter((node) => node.included.has('pay'))).toHaveLength(count);
  });

  test('when one edge of a mesh is cut one way, blocks and transactions go round it', async () => {
    const world = new World();
    const [a, b] = await world.mesh(3);
    a.faults.set('n1', 'to', { block: true });
    a.produce();
    a.submit('pay');
    await world.converge(1000);
    await world.until(() => b.pending.has('pay'), 8000);

    world.transcript.length = 0;
    a.produce();
    await world.converge(10);
    expect(world.lines('block', 'blocks')).toEqual(['n0 → n2 block', 'n2 → n1 block']);
  });

  test('a node that hears only hellos from a peer does not count on that peer', async () => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b', 'c'], b: ['c'], c: [] });
    b.faults.set('a', 'to', { block: true });
    await world.clock.advance(13_000);
    a.submit('pay');
    await world.until(() => b.pending.has('pay'), 20);
  });

  test('an idle node sends at most 12 messages a second, even among 22', async () => {
    const world = new World();
    await world.mesh(22);
    await world.clock.advance(30_000);
    expect(world.lines('status')).toEqual(world.transcript);
    expect(world.transcript.length / 22 / 30).toBeLessThanOrEqual(12);
  });
});

describe('order', () => {
  test('the transactions of one tick travel as one batch', async () => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    for (const text of numbered('t', 100)) a.submit(text);
    await world.clock.advance(10);
    expect(world.lines('transactions')).toEqual(['a → b transactions']);
    expect(b.transactionsReceived).toEqual(numbered('t', 100));
  });

  test('a steady flow goes in one batch each 10 ms, and the first transaction after a lull at once', async () => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    for (const text of numbered('t', 100)) {
      a.submit(text);
      await world.clock.advance(1);
    }
    await world.clock.advance(20);
    expect([world.lines('transactions').length, b.pending.size]).toEqual([11, 100]);
    a.submit('lone');
    await world.clock.advance(0);
    expect(world.lines('transactions')).toHaveLength(12);
  });

  test.each([1, 2, 3, 4, 5])('it is kept through a relay despite loss and reordering, seed %i', async (seed) => {
    const world = new World(seed);
    const [a, , c] = await world.connect({ a: ['b'], b: ['c'], c: [] });
    for (const node of world.nodes) node.faults.set(EVERY_PEER, 'to', { loss: 0.3, duplicate: 0.2, reorder: 0.3 });
    for (const text of numbered('t', 600)) {
      a.submit(text);
      await world.clock.advance(2);
    }
    await world.until(() => c.pending.size === 600, 60_000);
    expect([...c.pending.keys()]).toEqual(numbered('t', 600));
  });
});

describe('pending transactions', () => {
  test('a peer that connects gets them in order, and ahead of newer ones', async () => {
    const world = new World();
    const a = world.start('a');
    for (const text of numbered('t', 2000)) a.submit(text);
    const b = world.start('b', ['a']);
    await world.until(() => a.peerNames.length === 1);
    a.submit('t2000');
    await world.clock.advance(100);
    expect(b.transactionsReceived).toEqual(numbered('t', 2001));
  });

  test('they are sent again with back-off while they stay pending, and never back to their source', async () => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    const startMs = world.clock.nowMs();
    a.submit('pay');
    const seconds = [];
    for (let count = 1; count <= 6; count++) {
      await world.until(() => b.transactionsReceived.length === count, 20_000);
      seconds.push(Math.floor((world.clock.nowMs() - startMs) / 1000));
    }
    expect(seconds).toEqual([0, 2, 6, 14, 30, 46]);
    expect(a.transactionsReceived).toEqual([]);

    b.produce();
    await world.clock.advance(60_000);
    expect(b.transactionsReceived).toHaveLength(6);
  });

  test('one that a producer ignored reaches it later, even when its first node is gone', async () => {
    const world = new World();
    const [origin, , producer] = await world.mesh(3);
    producer.ignoresTransaction = () => true;
    origin.submit('pay');
    await world.clock.advance(100);
    origin.network.stop();
    producer.ignoresTransaction = () => false;
    expect(producer.pending.size).toBe(0);
    await world.until(() => producer.pending.has('pay'), 3000);
  });

  test('one that its first node has dropped is still carried by the others', async () => {
    const world = new World();
    const [origin, , producer] = await world.mesh(3);
    producer.ignoresTransaction = () => true;
    origin.submit('pay');
    await world.clock.advance(100);
    origin.pending.clear();
    producer.ignoresTransaction = () => false;
    await world.until(() => producer.pending.has('pay'), 7000);
  });
});

test('a broken copy of a block does not hide the good one, and a like copy is checked once', async () => {
  const world = new World();
  const [node] = await world.connect({ node: [] });
  const good = makeBlock(node.head().id);
  const broken = makeBlock(node.head().id, { flaw: 'its body is not the one signed' });
  const release = node.stall();
  const strangers = [];
  for (const { packed } of [broken, good, good]) {
    strangers.push(world.stranger('node'));
    strangers.at(-1).send({ type: 'block', position: AT_GENESIS, block: { ref: refOf(good), packed } });
    await world.clock.advance(100);
  }
  release();
  await world.until(() => node.head().id === good.id);
  await world.clock.advance(100);
  expect(node.blocksReceived).toEqual([2, 2]);
  expect(strangers.map(({ closedWith }) => closedWith !== undefined)).toEqual([true, false, false]);
});
