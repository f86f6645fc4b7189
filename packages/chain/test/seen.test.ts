import { createHash } from 'node:crypto';
import { encode } from '@oribi/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byteStringCodec } from '../src/state/records.ts';
import { State } from '../src/state/state.ts';
import { loadState } from '../src/state/stored-state.ts';
import { forgetExpired, hasSeen, keepSeen } from '../src/state/seen.ts';

// Four to a fingerprint, and with lifetimes that interleave.
const hexOf = (number) => createHash('sha256').update(String(number)).digest('hex');
const TRANSACTIONS = Array.from({ length: 1200 }, (_, n) => ({
  id: hexOf(n >> 2).slice(0, 8) + hexOf(n).slice(8),
  transaction: { expiration: Math.floor(n / 100) + (n % 3) },
}));

function restarted({ records: { seenByBlock } }) {
  return loadState([
    seenByBlock.keysUnder('').map((key) => [`d${key}`, encode(byteStringCodec, seenByBlock.get(key))]),
  ]);
}

const block = fc.record({ back: fc.nat(3), slots: fc.nat(4), count: fc.nat(300), restarts: fc.boolean() });

test('each branch knows just its own live transactions, through forks and restarts', async () => {
  const property = fc.asyncProperty(fc.array(block, { maxLength: 25, size: 'max' }), async (steps) => {
    const blocks = [{ state: new State(), number: 1, timeMs: 0, held: new Set() }];
    const aliveAt = (timeMs) => TRANSACTIONS.filter(({ transaction }) => transaction.expiration * 1000 >= timeMs);
    for (const { back, slots, count, restarts } of steps) {
      const parent = blocks.at(-1 - (back % blocks.length));
      const state = restarts ? await restarted(parent.state) : parent.state.clone();
      const [number, timeMs] = [parent.number + 1, parent.timeMs + 500 * (1 + slots)];
      const added = aliveAt(timeMs)
        .filter((each) => !parent.held.has(each))
        .slice(0, count);
      forgetExpired(state, timeMs);
      keepSeen(state, number, new Map(added.map(({ id, transaction }) => [id, transaction.expiration])));
      blocks.push({ state, number, timeMs, held: new Set([...parent.held, ...added]) });
    }
    for (const { state, timeMs, held } of blocks)
      expect(aliveAt(timeMs).filter((each) => hasSeen(state, each) !== held.has(each))).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
