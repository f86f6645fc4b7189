import { KIB, MIB } from '@oribi/protocol';
import { describe, expect, test } from 'vitest';
import { EVERY_PEER } from '../src/index.ts';
import { MAX_LOCATOR_LENGTH } from '../src/limits.ts';
import { locatorOf } from '../src/sync/locator.ts';
import { GENESIS, refOf } from './support/fake-node.ts';
import { AT_GENESIS, helloOf, statusOf, World } from './support/world.ts';

const FAR_AHEAD = { ...AT_GENESIS, head: { number: 1_000_000, id: 'ee'.repeat(32) }, rank: 1_000_000n };
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** Claims a long chain and keeps its connection alive, but sends no block. */
function liar(world, target) {
  const stranger = world.stranger(target, helloOf('liar', world.nextStrangerId++, { position: FAR_AHEAD }));
  stranger.onMessage = ({ type }) => type === 'status' && stranger.send(statusOf({ position: FAR_AHEAD }));
  return stranger;
}

describe('catching up', () => {
  test('a late node gets each block once, in batches, and is syncing until it has them all', async () => {
    const world = new World();
    world.start('a').produce(600);
    const b = world.start('b', ['a']);
    await world.until(() => b.network.hasHeardFromPeers);
    expect(b.network.peers()).toMatchObject([{ syncing: true, head: { number: 601 } }]);
    await world.until(() => !b.network.isSyncing);

    expect(b.blocksReceived).toEqual(range(2, 601));
    expect(world.lines('get_blocks', 'blocks', 'block')).toEqual(
      Array(3).fill(['b → a get_blocks', 'a → b blocks']).flat(),
    );
  });

  test('a second batch comes while the host checks the first, and no third, however long that takes', async () => {
    const world = new World();
    world.start('a').produce(2000);
    const b = world.start('b', ['a']);
    const release = b.stall();
    await world.clock.advance(30_000);
    expect([b.blocksReceived.length, b.network.isSyncing]).toEqual([512, true]);
    release();
    await world.converge(100);
  });

  test('large blocks make short batches, and one larger than a batch goes alone', async () => {
    const world = new World();
    const a = world.start('a');
    a.produce(3, 400 * KIB);
    a.produce(1, 2 * MIB);
    const stranger = world.stranger('a');
    for (const block of a.branch.slice(0, -1))
      stranger.send({ type: 'get_blocks', requestId: 0, locator: [refOf(block)] });
    await world.clock.advance(10);
    const batches = stranger.ofType('blocks').map(({ blocks }) => blocks.map(({ ref }) => ref.number));
    expect(batches).toEqual([[2, 3], [3, 4], [4], [5]]);
  });

  test('history is not pushed on to other peers', async () => {
    const world = new World();
    world.start('a').produce(600);
    world.start('c', ['b']);
    world.start('b', ['a']);
    await world.converge(1000);
    expect(world.lines('block').length).toBeLessThanOrEqual(4);
  });

  test('a block that does not link brings its parents at once', async () => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    a.faults.set('b', 'to', { block: true });
    a.produce();
    a.faults.clear();
    a.produce();
    await world.converge(10);
    expect(b.blocksReceived).toEqual([3, 2, 3]);
  });

  test('a link slower than every time-out still gets there', async () => {
    const world = new World();
    const [a] = await world.connect({ a: ['b'], b: [] });
    a.faults.set('b', 'to', { block: true });
    a.produce(600);
    a.faults.set('b', 'both', { block: false, delayMs: 3000 });
    await world.converge(30_000);
  });

  test('blocks from the future are asked for seldom, and taken when their time comes', async () => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    b.ignoresBlock = () => true;
    a.produce(14);
    await world.clock.advance(30_000);
    expect(world.lines('get_blocks').length).toBeLessThan(15);
    expect(b.peerNames).toEqual(['a']);
    b.ignoresBlock = () => false;
    await world.converge(4100);
  });
});

describe('forks', () => {
  test.each([
    [1, 2],
    [20, 21],
    [700, 1500],
  ])('a fork of %i blocks gives way to one of %i', async (shorter, longer) => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    a.produce(2000);
    await world.converge(1000);
    a.faults.set('b', 'both', { block: true });
    a.produce(shorter);
    b.produce(longer);
    await world.clock.advance(30_000);
    a.faults.clear();
    await world.converge(5000);
    expect(a.head().number).toBe(2001 + longer);
  });

  test('fetching a worse fork does not hold a producer back', async () => {
    const world = new World();
    const [a, b] = [world.start('a'), world.start('b', ['a'])];
    a.produce(5);
    b.produce(9);
    b.stall();
    await world.clock.advance(100);
    expect([b.network.peers()[0].syncing, b.network.isSyncing]).toEqual([true, false]);
  });

  test('a longer fork from below our irreversible block is not fetched', async () => {
    const world = new World();
    const [a, b] = [world.start('a'), world.start('b', ['a'])];
    a.produce(5);
    a.finalize();
    b.produce(50);
    await world.clock.advance(30_000);
    expect(a.blocksReceived).toEqual([]);
    expect(world.lines('get_blocks').length).toBeLessThan(15);
  });

  test('a locator fits its message at any height', () => {
    const head = { number: 2 ** 32 - 1, id: GENESIS.id };
    const locator = locatorOf({ head: () => head, irreversible: () => refOf(GENESIS), blockIdAt: () => GENESIS.id });
    expect(locator.length).toBeLessThan(MAX_LOCATOR_LENGTH);
    expect([locator[0], locator.at(-1)]).toEqual([head, refOf(GENESIS)]);
  });
});

describe('peers that stall or lie', () => {
  test('another peer takes over when the source falls silent', async () => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    a.produce(3000);
    await world.converge(1000);
    const c = world.start('c', ['a', 'b']);
    await world.until(() => c.head().number > 500);
    const source = c.network.peers().find(({ syncing }) => syncing).name === 'a' ? a : b;
    source.faults.set(EVERY_PEER, 'to', { block: true });
    await world.converge(700);
    expect(c.blocksReceived).toEqual(range(2, 3001));
  });

  test('a liar does not keep an honest peer waiting', async () => {
    const world = new World();
    world.start('b');
    liar(world, 'b');
    await world.clock.advance(20_000);
    const a = world.create('a', ['b']);
    a.produce(600);
    a.network.start();
    await world.converge(50);
  });

  test('nor does an endless line of new liars', async () => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    a.faults.set('b', 'to', { block: true });
    a.produce(600);
    for (let round = 0; round < 25; round++) {
      liar(world, 'b');
      await world.clock.advance(200);
      a.faults.clear();
    }
    expect(b.head()).toEqual(a.head());
  });

  test('liars hold a producer back for 3 seconds in all, however often they return under new ids', async () => {
    const world = new World();
    const a = world.start('a');
    let heldBackMs = 0;
    for (let round = 0; round < 40; round++) {
      const stranger = liar(world, 'a');
      for (let step = 0; step < 10; step++) {
        await world.clock.advance(100);
        if (a.network.isSyncing) heldBackMs += 100;
      }
      stranger.connection.close('stopping: back in a moment');
    }
    expect(heldBackMs).toBeGreaterThan(0);
    expect(heldBackMs).toBeLessThanOrEqual(3000);

    world.start('honest', ['a']).produce(600);
    await world.until(() => a.network.isSyncing && a.head().number > 1);
  });

  test.each([
    ['nothing', []],
    ['a block that we have', [{ ref: refOf(GENESIS), packed: GENESIS.packed }]],
  ])('a liar that answers with %s is not asked in a tight loop', async (_, blocks) => {
    const world = new World();
    world.start('a');
    const stranger = liar(world, 'a');
    stranger.onMessage = ({ type, requestId }) =>
      type === 'get_blocks' && stranger.send({ type: 'blocks', requestId, position: FAR_AHEAD, blocks });
    await world.clock.advance(30_000);
    expect(stranger.closedWith).toBeUndefined();
    expect(stranger.ofType('get_blocks').length).toBeLessThan(25);
  });
});
