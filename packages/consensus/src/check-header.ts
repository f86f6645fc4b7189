import { type BlockHeader, formatSlot, refuse, type Slot, type ErrorName } from '@oribi/protocol';
import type { HeaderState, PendingHeader } from './header-state.ts';

export function checkSlot({ number, header }: HeaderState, slot: Slot, error: ErrorName): void {
  if (slot > header.timestamp) return;
  refuse(
    error,
    `block ${number + 1} is dated ${formatSlot(slot)}, which is not after its parent's ${formatSlot(header.timestamp)}`,
  );
}

export function checkAgainstPending(
  { previous, number, slot, confirmed, producer }: PendingHeader,
  header: BlockHeader,
): void {
  if (header.previous !== previous.id) {
    refuse('unlinkable_block_exception', `the block follows ${header.previous}, not ${previous.id}`);
  }
  if (header.timestamp !== slot || header.confirmed !== confirmed) {
    refuse('block_validate_exception', `block ${number} was begun for another slot or count of confirmations`);
  }
  if (header.producer !== producer.producer_name) {
    refuse(
      'wrong_producer',
      `block ${number} is by ${header.producer}, but the slot at ${formatSlot(slot)} is ${producer.producer_name}'s`,
    );
  }
}
