import { type BlockHeader, blockIdOf, formatSlot, type ProducerSchedule, refuse } from '@oribi/protocol';
import type { PendingHeader } from './begin-header.ts';
import { appendLeaf } from './block-merkle.ts';
import { checkExtensionTypes, FEATURE_ACTIVATION, featuresActivatedBy, SCHEDULE_CHANGE } from './extensions.ts';
import { withFeatures } from './features.ts';
import { tallyConfirmations } from './finality.ts';
import type { HeaderState, NumberByProducer } from './header-state.ts';
import type { HeaderContent } from './make-header.ts';
import { announcedSchedule, carriedSchedule } from './schedule-change.ts';

export type UnsignedState = Omit<HeaderState, 'signatures'>;

export interface FinishedHeader extends Pick<HeaderContent, 'newSchedule' | 'newFeatures'> {
  readonly unsigned: UnsignedState;
}

function checkAgainstPending(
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
  const { version } = previous.activeSchedule;
  if (header.schedule_version !== version) {
    refuse(
      'producer_schedule_exception',
      `block ${number} names schedule version ${header.schedule_version}, but version ${version} is active`,
    );
  }
}

/** A producer that joins is treated as if it had last been seen at the irreversible block. */
function forSchedule(numbers: NumberByProducer, schedule: ProducerSchedule, newcomer: number): NumberByProducer {
  return new Map(schedule.producers.map(({ producer_name: name }) => [name, numbers.get(name) ?? newcomer]));
}

function producerRecords(pending: PendingHeader): Pick<HeaderState, 'lastProduced' | 'lastImplied'> {
  const { previous, number, activeSchedule, irreversibleNumber } = pending;
  const name = pending.producer.producer_name;
  const lastProduced = new Map(previous.lastProduced).set(name, number);
  const lastImplied = new Map(previous.lastImplied).set(name, previous.proposedIrreversibleNumber);
  if (!pending.wasPromoted) return { lastProduced, lastImplied };
  return {
    // The producer of the promoting block keeps this record even if it leaves, but has no more say in finality.
    lastProduced: new Map(forSchedule(lastProduced, activeSchedule, irreversibleNumber)).set(name, number),
    lastImplied: forSchedule(lastImplied, activeSchedule, irreversibleNumber),
  };
}

/** Checks all of a header but its roots, and gives the state after it. Signing and validating both go through here. */
export function finishHeader(pending: PendingHeader, header: BlockHeader): FinishedHeader {
  const { previous } = pending;
  checkAgainstPending(pending, header);
  checkExtensionTypes(
    header.header_extensions,
    [FEATURE_ACTIVATION, SCHEDULE_CHANGE],
    'invalid_block_header_extension',
  );
  const announced = announcedSchedule(pending, header);
  const newFeatures = featuresActivatedBy(header);
  const unsigned: UnsignedState = {
    id: blockIdOf(header),
    number: pending.number,
    header,
    irreversibleNumber: Math.max(previous.irreversibleNumber, pending.irreversibleNumber),
    dposIrreversibleNumber: pending.irreversibleNumber,
    activeSchedule: pending.activeSchedule,
    pendingSchedule: announced ?? carriedSchedule(pending),
    features: withFeatures(previous.features, newFeatures),
    signingAuthority: pending.producer.authority,
    blockMerkle: appendLeaf(previous.blockMerkle, previous.id),
    ...tallyConfirmations(previous, pending.confirmed),
    ...producerRecords(pending),
  };
  return { unsigned, newSchedule: announced?.schedule, newFeatures };
}
