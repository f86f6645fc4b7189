import { type Name, refuse, type Slot } from '@oribi/protocol';
import { checkSlot } from '../check-header.ts';
import type { PendingHeader } from '../header-state.ts';
import { producerAt } from '../turns.ts';
import { irreversibleAfter } from './finality.ts';
import type { DposHeaderState } from './state.ts';

/** Its `activeSchedule` is the one for the blocks after it. */
export interface DposPendingHeader extends PendingHeader<DposHeaderState> {
  /** The figure that schedule changes wait for: this block's `dposIrreversibleNumber`. */
  readonly irreversibleNumber: number;
  /** This block makes the pending schedule active. */
  readonly wasPromoted: boolean;
  /** A schedule is still pending after this block's promotion. */
  readonly hasPendingSchedule: boolean;
  /** The version of the schedule that is pending, or was last. */
  readonly pendingVersion: number;
}

/**
 * Confirmations are only counted, with no record of who gave them, so a producer that confirmed a block twice would
 * count as two. nodeos: the producer_double_confirm check in block_header_state::next.
 */
function checkConfirmations(previous: DposHeaderState, producer: Name, confirmed: number): void {
  const lastProduced = previous.lastProduced.get(producer);
  // In nodeos this wraps around, so a count that reaches back past block 0 is valid.
  const firstConfirmed = (previous.number + 1 - confirmed) >>> 0;
  if (lastProduced === undefined || lastProduced < firstConfirmed) return;
  refuse(
    'producer_double_confirm',
    `${producer} confirms ${confirmed} blocks in block ${previous.number + 1}, but may confirm only ` +
      `${previous.number - lastProduced}: its confirmations already reach block ${lastProduced}`,
  );
}

export function beginHeader(previous: DposHeaderState, slot: Slot, confirmed: number): DposPendingHeader {
  const number = previous.number + 1;
  checkSlot(previous, slot, 'block_validate_exception');
  const producer = producerAt(previous.activeSchedule, slot);
  checkConfirmations(previous, producer.producer_name, confirmed);

  const irreversibleNumber = irreversibleAfter(previous, producer.producer_name);
  const { schedule, sinceNumber } = previous.pendingSchedule;
  const wasPending = schedule.producers.length > 0;
  // Only once its announcement is irreversible do all branches agree on who comes next.
  const wasPromoted = wasPending && irreversibleNumber >= sinceNumber;
  return {
    previous,
    number,
    slot,
    producer,
    confirmed,
    irreversibleNumber,
    activeSchedule: wasPromoted ? schedule : previous.activeSchedule,
    wasPromoted,
    hasPendingSchedule: wasPending && !wasPromoted,
    pendingVersion: schedule.version,
  };
}
