import type { AppliedBlock } from '@oribi/chain';
import { BLOCKS_PER_TURN, scheduledProducer } from '@oribi/consensus';
import type { Name, Slot } from '@oribi/protocol';

/** A block may still be on its way for this long. */
const SLOTS_IN_FLIGHT = 2;
/** Nodes that start together take this long to meet, on a busy machine. */
const SLOTS_TO_SETTLE = 6;
const MISSED_SLOTS_FOR_SILENCE = 4;

/**
 * The scheduled producers that have no block in their last few slots on `branch`. Slots up to the node's start, at
 * `sinceSlot`, and those of an earlier schedule count against no one.
 */
export function silentProducers(branch: readonly AppliedBlock[], sinceSlot: Slot, nowSlot: Slot): Name[] {
  const head = branch.at(-1)!.headerState;
  const { version, producers } = head.activeSchedule;
  const lastSlot = nowSlot - SLOTS_IN_FLIGHT;
  let firstSlot = Math.max(sinceSlot + SLOTS_TO_SETTLE, lastSlot - (producers.length + 1) * BLOCKS_PER_TURN);

  const latestBlock = new Map<Name, Slot>();
  for (let at = branch.length - 1; at >= 0 && branch[at]!.headerState.header.timestamp >= firstSlot; at--) {
    const { header, activeSchedule } = branch[at]!.headerState;
    if (!latestBlock.has(header.producer)) latestBlock.set(header.producer, header.timestamp);
    if (at === 0 || activeSchedule.version !== version) firstSlot = header.timestamp + 1;
  }

  const missed = new Map<Name, number>(producers.map(({ producer_name }) => [producer_name, 0]));
  for (let slot = firstSlot; slot <= lastSlot; slot++) {
    const { producer_name: name } = scheduledProducer(head, slot);
    if (slot > (latestBlock.get(name) ?? 0)) missed.set(name, missed.get(name)! + 1);
  }
  return [...missed.keys()].filter((name) => missed.get(name)! >= MISSED_SLOTS_FOR_SILENCE);
}
