// Finality takes two rounds. A block is proposed once more than two thirds of the producers have confirmed it,
// and irreversible once more than two thirds have built on a chain in which it was proposed. Any two such
// quorums share an honest producer, who confirms a height on one branch only, so two rival blocks are never both
// proposed. The second round shows that a quorum knows of the first, which one node seeing it does not.
import type { Name } from '@oribi/protocol';
import type { Watermark } from '../header-state.ts';
import type { DposHeaderState } from './state.ts';

/** A block that falls this far behind the head can no longer be confirmed. */
export const MAX_TRACKED_CONFIRMATIONS = 1024;
/** A header has 16 bits for the count. */
const MAX_CONFIRMED = 0xffff;

type Tally = Pick<DposHeaderState, 'confirmationsNeeded' | 'proposedIrreversibleNumber'>;

/**
 * The first round: the block after `previous` confirms itself and the `confirmed` blocks before it. Each block keeps
 * the quorum of the schedule that it was made under. The count runs from the newest back and stops at the first block
 * that is proposed, since that proposes all its ancestors. nodeos: confirm_count in block_header_state::next.
 */
export function tallyConfirmations(previous: DposHeaderState, confirmed: number): Tally {
  const earlier = previous.confirmationsNeeded.subarray(1 - MAX_TRACKED_CONFIRMATIONS);
  const needed = new Uint8Array(earlier.length + 1);
  const newest = earlier.length;
  needed.set(earlier);
  needed[newest] = Math.floor((previous.activeSchedule.producers.length * 2) / 3) + 1;
  for (let age = 0; age <= Math.min(confirmed, newest); age++) {
    if (--needed[newest - age]! > 0) continue;
    const proposedIrreversibleNumber = previous.number + 1 - age;
    return { confirmationsNeeded: needed.slice(newest - age + 1), proposedIrreversibleNumber };
  }
  return { confirmationsNeeded: needed, proposedIrreversibleNumber: previous.proposedIrreversibleNumber };
}

/**
 * The second round: the last block that more than two thirds have seen proposed, once `producer` builds on `previous`.
 * In rising order, more than two thirds of the figures are at or above the one a third of the way up.
 * nodeos: calc_dpos_last_irreversible.
 */
export function irreversibleAfter(previous: DposHeaderState, producer: Name): number {
  const implied = Array.from(previous.lastImplied, ([name, number]) =>
    name === producer ? previous.proposedIrreversibleNumber : number,
  ).sort((left, right) => left - right);
  return implied[Math.floor((implied.length - 1) / 3)] ?? 0;
}

/**
 * How many blocks up to `head` an honest producer confirms: those above every height that it has signed,
 * and not yet irreversible. With no watermark it cannot know what it signed on other branches, and confirms none.
 * nodeos: blocks_to_confirm in producer_plugin's start_block.
 */
export function confirmationsFor(head: DposHeaderState, producer: Name, watermark: Watermark | undefined): number {
  if (!watermark) return 0;
  const floor = Math.max(watermark.number, head.lastProduced.get(producer) ?? 0, head.dposIrreversibleNumber);
  return Math.min(Math.max(head.number - floor, 0), MAX_CONFIRMED);
}
