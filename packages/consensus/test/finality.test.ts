import { describe, expect, it } from 'vitest';
import { MAX_TRACKED_CONFIRMATIONS, tallyConfirmations } from '../src/dpos/finality.ts';
import { BLOCKS_PER_TURN, confirmationsFor, nextSlotOf, scheduledProducer } from '../src/index.ts';
import { after, afterTurns, modern, promote, scheduleOf } from './headers.ts';

const ALL = ['ann', 'ben', 'cat', 'dan'];
const rounds = (count, producers) => Array.from({ length: count }, () => producers).flat();
const four = afterTurns(promote(modern, scheduleOf(1, ALL)), rounds(2, ALL));

describe('finality among four producers', () => {
  it('proposes a block after three have confirmed it, and settles it after three have seen that', () => {
    expect(four.number - four.proposedIrreversibleNumber).toBe(2);
    expect(four.number - four.irreversibleNumber).toBe(5);
  });

  it('goes on without one of them', () => {
    expect(afterTurns(four, rounds(3, ['ann', 'ben', 'cat'])).irreversibleNumber).toBeGreaterThan(four.number);
  });

  it('stalls without two, and catches up when they return', () => {
    const stalled = afterTurns(four, rounds(10, ['ann', 'ben']));
    expect(stalled.irreversibleNumber).toBeLessThan(four.number);
    expect(afterTurns(stalled, rounds(2, ALL)).irreversibleNumber).toBeGreaterThanOrEqual(stalled.number);
  });

  it('does not go back when the schedule shrinks around a laggard', () => {
    const present = ['ann', 'ben', 'cat'];
    let state = after(afterTurns(four, rounds(3, present)), { by: 'ann', newSchedule: scheduleOf(2, ['ann', 'dan']) });
    for (let turn = 1; state.activeSchedule.version === 1; turn++) state = after(state, { by: present[turn % 3] });
    const next = after(state, { by: 'ann' });
    expect(next.dposIrreversibleNumber).toBeLessThan(state.dposIrreversibleNumber);
    expect(next.irreversibleNumber).toBe(state.irreversibleNumber);
  });

  it('forgets the oldest block once it tracks as many as it may', () => {
    const confirmationsNeeded = new Uint8Array(MAX_TRACKED_CONFIRMATIONS).fill(2).fill(1, 0, 1);
    const tally = tallyConfirmations({ ...four, number: 5000, confirmationsNeeded }, 2000);
    expect([...tally.confirmationsNeeded]).toEqual([...Array(MAX_TRACKED_CONFIRMATIONS - 1).fill(1), 2]);
    expect(tally.proposedIrreversibleNumber).toBe(four.proposedIrreversibleNumber);
  });
});

describe('an honest producer confirms', () => {
  const signedAt = (number) => ({ slot: 0, number });

  it('the blocks since its own last one', () => {
    expect(confirmationsFor(four, 'ann', signedAt(four.number - 3))).toBe(3);
  });

  it('no height that it signed on another branch', () => {
    expect(confirmationsFor(four, 'ann', signedAt(four.number - 1))).toBe(1);
    expect(confirmationsFor(four, 'ann', signedAt(four.number + 9))).toBe(0);
  });

  it('no more than the chain allows, if its watermark is stale', () => {
    expect(confirmationsFor(four, 'ann', signedAt(1))).toBe(3);
  });

  it('no irreversible block', () => {
    const later = afterTurns(four, rounds(4, ['ben', 'cat', 'dan']));
    expect(confirmationsFor(later, 'ann', signedAt(1))).toBe(later.number - later.irreversibleNumber);
  });

  it('nothing without a watermark', () => {
    expect(confirmationsFor(four, 'ann', undefined)).toBe(0);
  });
});

describe("a producer's next slot", () => {
  it('is the first of its own that is after the head and not too early', () => {
    const head = four.header.timestamp;
    for (const producer of ALL) {
      for (let notBefore = head - 3; notBefore < head + 5 * BLOCKS_PER_TURN; notBefore++) {
        let slot = Math.max(notBefore, head + 1);
        while (scheduledProducer(four, slot).producer_name !== producer) slot++;
        expect(nextSlotOf(four, producer, notBefore)).toBe(slot);
      }
    }
  });

  it('never comes if it is not in the schedule', () => {
    expect(nextSlotOf(four, 'eosio', 0)).toBeUndefined();
  });
});
