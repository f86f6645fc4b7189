import type { Name, ProducerAuthority, Slot } from '@oribi/protocol';
import type { HeaderState } from './header-state.ts';

export const BLOCKS_PER_TURN = 12;
export const MAX_PRODUCERS = 125;

/** Who may produce in `slot`, on top of `state`. */
export function scheduledProducer(state: HeaderState, slot: Slot): ProducerAuthority {
  const { producers } = state.activeSchedule;
  return producers[Math.floor(slot / BLOCKS_PER_TURN) % producers.length]!;
}

/** The producer's first slot after `state` and from `notBefore` on, unless it is not in the active schedule. */
export function nextSlotOf(state: HeaderState, producer: Name, notBefore: Slot): Slot | undefined {
  const { producers } = state.activeSchedule;
  const place = producers.findIndex(({ producer_name }) => producer_name === producer);
  if (place < 0) return undefined;
  const earliest = Math.max(notBefore, state.header.timestamp + 1);
  const turn = Math.floor(earliest / BLOCKS_PER_TURN);
  const turnsToWait = (place - (turn % producers.length) + producers.length) % producers.length;
  return Math.max(earliest, (turn + turnsToWait) * BLOCKS_PER_TURN);
}
