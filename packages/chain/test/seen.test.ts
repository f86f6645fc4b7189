import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forgetExpired, hasSeen, keepSeen } from '../src/state/seen.ts';
import { TestStore } from './support/test-store.ts';

// Four to a fingerprint, and with lifetimes that interleave.
const hexOf = (number) => createHash('sha256').update(String(number)).digest('hex');
const TRANSACTIONS = Array.from({ length: 1200 }, (_, n) => ({
  id: hexOf(n >> 2).slice(0, 8) + hexOf(n).slice(8),
  transaction: { expiration: Math.floor(n / 100) + (n % 3) },
}));

/** The state after a block, as a node finds it whose store has taken that block's branch. */
function restarted(block) {
  const store = new TestStore();
  const branch = [];
  for (let each = block; each; each = each.parent) branch.unshift(each);
  for (const { state, number } of branch) {
    store.finalize(state);
    if (number % 3 === 0) store.checkpoint();
  }
  return store.reopened().open();
}

const block = fc.record({ back: fc.nat(3), slots: fc.nat(4), count: fc.nat(300), restarts: fc.boolean() });

test('each branch knows just its own live transactions, through forks and restarts', () => {
  const property = fc.property(fc.array(block, { maxLength: 25, size: 'max' }), (steps) => {
    const blocks = [{ state: new TestStore().open(), number: 1, timeMs: 0, held: new Set() }];
    const aliveAt = (timeMs) => TRANSACTIONS.filter(({ transaction }) => transaction.expiration * 1000 >= timeMs);
    for (const { back, slots, count, restarts } of steps) {
      const parent = blocks.at(-1 - (back % blocks.length));
      const state = restarts ? restarted(parent) : parent.state.clone();
      const [number, timeMs] = [parent.number + 1, parent.timeMs + 500 * (1 + slots)];
      const added = aliveAt(timeMs)
        .filter((each) => !parent.held.has(each))
        .slice(0, count);
      forgetExpired(state, timeMs);
      keepSeen(state, number, new Map(added.map(({ id, transaction }) => [id, transaction.expiration])));
      blocks.push({ parent, state, number, timeMs, held: new Set([...parent.held, ...added]) });
    }
    for (const { state, timeMs, held } of blocks)
      expect(aliveAt(timeMs).filter((each) => hasSeen(state, each) !== held.has(each))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
