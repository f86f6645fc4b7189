import {
  type BlockHeader,
  blockHeaderCodec,
  blockIdOf,
  concatBytes,
  encode,
  fromHex,
  type ProducerSchedule,
  refuse,
  sha256,
} from '@oribi/protocol';
import { checkAgainstPending } from '../check-header.ts';
import { checkExtensionTypes, FEATURE_ACTIVATION, featuresActivatedBy, SCHEDULE_CHANGE } from '../extensions.ts';
import { withFeatures } from '../features.ts';
import type { Unsigned } from '../header-state.ts';
import type { FinishedHeader } from '../protocol.ts';
import { FINALITY } from '../savanna/extension.ts';
import type { DposPendingHeader } from './begin-header.ts';
import { appendLeaf } from './block-merkle.ts';
import { tallyConfirmations } from './finality.ts';
import { announcedSchedule, carriedSchedule } from './schedule-change.ts';
import type { DposHeaderState, NumberByProducer } from './state.ts';
import { withTransition } from './transition.ts';

/** A producer signs the header, the ids of all earlier blocks, and the latest schedule announced. */
export function signingDigestOf({ header, blockMerkle, pendingSchedule }: Unsigned<DposHeaderState>): Uint8Array {
  const history = sha256(concatBytes(sha256(encode(blockHeaderCodec, header)), fromHex(blockMerkle.root)));
  return sha256(concatBytes(history, fromHex(pendingSchedule.hash)));
}

function checkScheduleVersion({ previous, number }: DposPendingHeader, header: BlockHeader): void {
  const { version } = previous.activeSchedule;
  if (header.schedule_version === version) return;
  refuse(
    'producer_schedule_exception',
    `block ${number} names schedule version ${header.schedule_version}, but version ${version} is active`,
  );
}

/** A producer that joins is treated as if it had last been seen at the irreversible block. */
function forSchedule(numbers: NumberByProducer, schedule: ProducerSchedule, newcomer: number): NumberByProducer {
  return new Map(schedule.producers.map(({ producer_name: name }) => [name, numbers.get(name) ?? newcomer]));
}

function producerRecords(pending: DposPendingHeader): Pick<DposHeaderState, 'lastProduced' | 'lastImplied'> {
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

export function finishHeader(pending: DposPendingHeader, header: BlockHeader): FinishedHeader {
  const { previous } = pending;
  checkAgainstPending(pending, header);
  checkScheduleVersion(pending, header);
  checkExtensionTypes(
    header.header_extensions,
    [FEATURE_ACTIVATION, SCHEDULE_CHANGE, FINALITY],
    'invalid_block_header_extension',
  );
  const announced = announcedSchedule(pending, header);
  const newFeatures = featuresActivatedBy(header);
  const unsigned: Unsigned<DposHeaderState> = {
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
  return { unsigned: withTransition(pending, unsigned), signingDigest: signingDigestOf(unsigned) };
}
