import {
  blockHeaderCodec,
  type Checksum256,
  type Codec,
  codecs,
  compareNames,
  type Name,
  type ProducerSchedule,
  producerScheduleCodec,
  signatureCodec,
  signingAuthorityCodec,
} from '@oribi/protocol';
import type { HeaderState } from '../header-state.ts';
import { type BlockMerkle, blockMerkleCodec } from './block-merkle.ts';

export interface PendingSchedule {
  /** It has no producers while nothing is pending. */
  readonly schedule: ProducerSchedule;
  /** The block that announced it. It becomes active once that block is irreversible. */
  readonly sinceNumber: number;
  readonly hash: Checksum256;
}

export type NumberByProducer = ReadonlyMap<Name, number>;

/** A header state while DPoS decides the next block. It is computed from headers alone. */
export interface DposHeaderState extends HeaderState {
  /** What the second round alone says at this block. It can fall when the schedule shrinks around a laggard. */
  readonly dposIrreversibleNumber: number;
  /** The last block that more than two thirds of the producers have confirmed. */
  readonly proposedIrreversibleNumber: number;
  readonly pendingSchedule: PendingSchedule;
  /** Over the ids of all earlier blocks. */
  readonly blockMerkle: BlockMerkle;
  /** How many confirmations each of the latest blocks still needs, ending with this one. */
  readonly confirmationsNeeded: Uint8Array;
  readonly lastProduced: NumberByProducer;
  /** The proposed irreversible block that each producer last built on. */
  readonly lastImplied: NumberByProducer;
}

export const isDposState = (state: HeaderState): state is DposHeaderState => 'lastImplied' in state;

export function sortedByProducer(numbers: NumberByProducer): [Name, number][] {
  return [...numbers].sort(([left], [right]) => compareNames(left, right));
}

export const numberByProducerCodec: Codec<NumberByProducer> = {
  read: (reader) => new Map(reader.list((from) => [from.name(), from.uint32()] as const)),
  write: (writer, numbers) => writer.list(sortedByProducer(numbers), (to, [name, at]) => to.name(name).uint32(at)),
};

export const dposFieldsCodec = codecs.struct<Omit<DposHeaderState, 'id' | 'savanna'>>({
  number: codecs.uint32,
  header: blockHeaderCodec,
  irreversibleNumber: codecs.uint32,
  dposIrreversibleNumber: codecs.uint32,
  proposedIrreversibleNumber: codecs.uint32,
  activeSchedule: producerScheduleCodec,
  pendingSchedule: codecs.struct<PendingSchedule>({
    schedule: producerScheduleCodec,
    sinceNumber: codecs.uint32,
    hash: codecs.checksum256,
  }),
  features: codecs.list(codecs.checksum256),
  signatures: codecs.list(signatureCodec),
  signingAuthority: signingAuthorityCodec,
  blockMerkle: blockMerkleCodec,
  confirmationsNeeded: codecs.bytes,
  lastProduced: numberByProducerCodec,
  lastImplied: numberByProducerCodec,
});
