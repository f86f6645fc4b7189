import { KIB, MIB } from '@oribi/protocol';
import { describe, expect, test } from 'vitest';
import { EVERY_PEER } from '../src/index.ts';
import { GENESIS, refOf } from './support/fake-node.ts';
import { numbered, statusOf, World } from './support/world.ts';

const bulky = (count, sizeBytes) => numbered('t', count).map((text) => text.padEnd(sizeBytes));

test('the 65th inbound peer is refused until one leaves, and outbound ones do not count', async () => {
  const world = new World();
  const [hub] = await world.connect({ hub: ['other'], other: [] });
  const strangers = Array.from({ length: 64 }, () => world.stranger('hub'));
  await world.clock.advance(10);
  const late = world.start('late', ['hub']);
  await world.clock.advance(10);
  const reason = 'full: hub has 65 inbound peers, and the limit is 64';
  expect(late.network.peers()).toMatchObject([{ state: 'refused', reason }]);
  expect(hub.peerNames).toHaveLength(65);

  strangers[0].connection.close('stopping: done');
  await world.until(() => late.peerNames.length === 1);
});

test('a message over 16 MiB is neither taken nor sent', async () => {
  const world = new World();
  const [a, b] = await world.connect({ a: ['b'], b: [] });
  world.stranger('a').connection.send(new Uint8Array(16 * MIB + 1));
  await world.clock.advance(10);
  expect(a.warnings).toEqual(['malformed: a message has 16777217 bytes, and the limit is 16777216']);

  a.produce(1, 16 * MIB);
  await world.clock.advance(10);
  expect(a.logged.at(-1)).toMatchObject({ level: 'error', reason: expect.stringMatching(/the limit is 16777216$/) });
  expect(b.peerNames).toEqual(['a']);
});

describe('a slow host', () => {
  test.each([
    ['many', numbered('t', 20_000), 512],
    ['large', bulky(20, MIB), 8],
  ])('stops the reading of %s transactions, drops nobody for it, and then gets them all', async (_, texts, limit) => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    const release = b.stall();
    for (const text of texts) a.submit(text);
    await world.clock.advance(1000);
    a.pending.clear();
    await world.clock.advance(30_000);
    expect(b.transactionsReceived).toHaveLength(limit);
    release();
    await world.until(() => b.pending.size === texts.length, 5000);
    expect(b.transactionsReceived.every((text, index) => text === texts[index])).toBe(true);
    expect(world.lines('dial')).toEqual([]);
  });

  test('still gets blocks, however many transactions wait for it', async () => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    b.receiveTransaction = () => new Promise(() => {});
    for (const text of numbered('t', 20_000)) a.submit(text);
    await world.clock.advance(1000);
    a.pending.clear();
    a.produce();
    await world.until(() => b.head().id === a.head().id, 100);
  });
});

describe('a slow peer', () => {
  test('congests the network until it has caught up', async () => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    a.faults.set(EVERY_PEER, 'both', { delayMs: 200 });
    for (const text of bulky(4000, KIB)) a.submit(text);
    await world.clock.advance(500);
    expect(a.network.isCongested).toBe(true);
    await world.until(() => b.pending.size === 4000, 2000);
    expect(a.network.isCongested).toBe(false);
  });

  test('that acknowledges nothing soon stops holding clients back, and is dropped at 32 MiB', async () => {
    const world = new World();
    const a = world.start('a');
    const stranger = world.stranger('a');
    await world.clock.advance(10);
    const announce = (count) => {
      for (let sent = 0; sent < count; sent++) a.network.announceTransaction('id', new Uint8Array(MIB));
    };
    announce(31);
    await world.clock.advance(10);
    expect([a.network.isCongested, stranger.ofType('transactions').length]).toEqual([true, 1]);
    await world.clock.advance(3000);
    expect([a.network.isCongested, stranger.closedWith]).toEqual([false, undefined]);
    announce(3);
    await world.clock.advance(10);
    expect(stranger.closedWith).toBe('too_slow: the queue to a peer has 34603008 bytes, and the limit is 33554432');
  });

  test('that does not read its answers gets no more of them', async () => {
    const world = new World();
    world.start('a').produce(1, MIB);
    const stranger = world.stranger('a');
    stranger.connection.pause();
    for (let requestId = 0; requestId < 100; requestId++) {
      stranger.send({ type: 'get_blocks', requestId, locator: [refOf(GENESIS)] });
    }
    await world.clock.advance(10);
    stranger.connection.resume();
    await world.clock.advance(10);
    expect([stranger.ofType('blocks').length, stranger.closedWith]).toEqual([2, undefined]);
  });
});

test('a pool larger than the queue limit still reaches a new peer', async () => {
  const world = new World();
  const a = world.start('a');
  for (const text of bulky(4000, 10 * KIB)) a.submit(text);
  const b = world.start('b', ['a']);
  await world.until(() => b.pending.size === 4000);
  expect(world.lines('dial')).toHaveLength(1);
});

test('batches that come early are held up to the window, and the rest are asked for again', async () => {
  const world = new World();
  world.start('a');
  const stranger = world.stranger('a');
  for (const sequence of [1, 2, 3, 4]) {
    stranger.send({ type: 'transactions', sequence, transactions: [new Uint8Array(MIB / 2)] });
  }
  await world.clock.advance(600);
  expect(stranger.ofType('get_batches')).toMatchObject([{ sequences: [0, 3, 4] }]);
});

test.each([
  [statusOf({ batchesSent: 2 ** 50 }), 'a peer has 1125899906842624 unacknowledged batches, and the limit is 256'],
  [statusOf({ batchesReceived: 1 }), '1 batches are acknowledged, of 0 sent'],
  [{ type: 'transactions', sequence: 256, transactions: [] }, 'a peer has 257 unacknowledged batches'],
  [statusOf({ neighbours: Array(257).fill(1) }), 'a message has 257 neighbours, and the limit is 256'],
  [
    { type: 'transactions', sequence: 0, transactions: Array(513).fill(Uint8Array.of(1)) },
    'a message has 513 transactions, and the limit is 512',
  ],
  [
    { type: 'get_blocks', requestId: 0, locator: Array(41).fill(refOf(GENESIS)) },
    'a message has 41 locator entries, and the limit is 40',
  ],
  [
    { ...statusOf(), type: 'blocks', requestId: 0, blocks: Array(257).fill({ ...GENESIS, ref: refOf(GENESIS) }) },
    'a message has 257 blocks, and the limit is 256',
  ],
  [{ type: 'get_batches', sequences: Array(257).fill(0) }, 'a message has 257 batch numbers, and the limit is 256'],
])('a count out of bounds is malformed: %$', async (message, detail) => {
  const world = new World();
  world.start('a');
  const stranger = world.stranger('a');
  stranger.send(message);
  await world.clock.advance(10);
  expect(stranger.closedWith).toContain(`malformed: ${detail}`);
});
