import {
  formatSlot,
  type Name,
  type ProducerAuthority,
  type ProducerSchedule,
  refuse,
  type Slot,
} from '@oribi/protocol';
import { irreversibleAfter } from './finality.ts';
import type { HeaderState } from './header-state.ts';
import { scheduledProducer } from './turns.ts';

/** What a slot and a count of confirmations settle about the next block, before any transaction runs. */
export interface PendingHeader {
  readonly previous: HeaderState;
  readonly number: number;
  readonly slot: Slot;
  readonly producer: ProducerAuthority;
  readonly confirmed: number;
  /** The figure that schedule changes wait for: this block's `dposIrreversibleNumber`. */
  readonly irreversibleNumber: number;
  /** The schedule for the blocks after this one. */
  readonly activeSchedule: ProducerSchedule;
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
function checkConfirmations(previous: HeaderState, producer: Name, confirmed: number): void {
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

export function beginHeader(previous: HeaderState, slot: Slot, confirmed: number): PendingHeader {
  const number = previous.number + 1;
  if (slot <= previous.header.timestamp) {
    refuse(
      'block_validate_exception',
      `block ${number} is dated ${formatSlot(slot)}, which is not after its parent's ${formatSlot(previous.header.timestamp)}`,
    );
  }
  const producer = scheduledProducer(previous, slot);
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
