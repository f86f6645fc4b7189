import { toHex } from '@oribi/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeMessage, encodeMessage } from '../src/wire/codec.ts';
import { PeerError } from '../src/wire/go-away.ts';
import { GENESIS, makeBlock, refOf } from './support/fake-node.ts';
import { AT_GENESIS, helloOf, statusOf, World } from './support/world.ts';

const second = makeBlock(GENESIS.id);
const block = { ref: refOf(second), packed: Buffer.from(second.packed) };

const SAMPLES = [
  helloOf('relay-é', 2 ** 48 - 1, { serial: 3, neighbours: [1, 2 ** 40] }),
  statusOf({ neighbours: [5], batchesSent: 2 }),
  { type: 'block', position: AT_GENESIS, block },
  { type: 'get_blocks', requestId: 2 ** 33, locator: [block.ref, refOf(GENESIS)] },
  { type: 'blocks', requestId: 0, position: AT_GENESIS, blocks: [block, block] },
  { type: 'transactions', sequence: 0, transactions: [Buffer.from('pay'), Buffer.alloc(300)] },
  { type: 'get_batches', sequences: [0, 9] },
  { type: 'vote', vote: { blockId: second.id, isStrong: true, key: 'ab'.repeat(96), signature: new Uint8Array(192) } },
];

const damaged = fc
  .tuple(fc.constantFrom(...SAMPLES), fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 }))
  .map(([message, changes]) => {
    const encoded = encodeMessage(message);
    for (const [offset, byte] of changes) encoded[offset % encoded.length] = byte;
    return encoded;
  });
const hostile = fc.oneof(damaged, damaged, fc.uint8Array({ maxLength: 200 }));

test.each(SAMPLES)('a $type message survives the wire, and no part or extension of it is a message', (message) => {
  const encoded = encodeMessage(message);
  expect(decodeMessage(encoded)).toEqual(message);
  for (let length = 0; length < encoded.length; length++) {
    expect(() => decodeMessage(encoded.subarray(0, length))).toThrow(PeerError);
  }
  expect(() => decodeMessage(Uint8Array.of(...encoded, 0))).toThrow(`1 bytes follow a ${message.type} message`);
});

test('a hello starts with its type, "ORBI" and the version', () => {
  expect(toHex(encodeMessage(SAMPLES[0]).subarray(0, 7))).toBe('004f5242490200');
});

test("any bytes are a message or the peer's fault", () => {
  const outcomes = new Set();
  for (const encoded of fc.sample(hostile, { seed: 1, numRuns: 5000 })) {
    try {
      outcomes.add(decodeMessage(encoded).type);
    } catch (error) {
      outcomes.add(error instanceof PeerError ? error.goAway.cause : error);
    }
  }
  expect(outcomes).toEqual(new Set([...SAMPLES.map(({ type }) => type), 'malformed', 'wrong_version']));
});

test('no run of damaged messages harms a node or its other peers', async () => {
  const world = new World();
  const [a, b] = await world.connect({ a: ['b'], b: [] });
  a.receiveBlock = async () => ({ kind: 'unlinked' });
  for (const run of fc.sample(fc.array(hostile, { minLength: 1, maxLength: 5 }), { seed: 2, numRuns: 500 })) {
    const stranger = world.stranger('a');
    for (const encoded of run) stranger.connection.send(encoded);
    await world.clock.advance(20);
    stranger.connection.close('stopping: done');
  }
  expect(a.logged.filter(({ level }) => level === 'error')).toEqual([]);
  a.produce();
  await world.until(() => b.head().number === 2, 10);
  expect(world.lines('dial')).toEqual([]);
});
