// The finality extension, which every header has from Savanna's genesis block on.
import {
  type BlockHeader,
  codecs,
  type ProducerAuthority,
  producerAuthorityCodec,
  type SignedBlock,
  type Slot,
} from '@oribi/protocol';
import { type ExtensionKind, findExtension } from '../extensions.ts';
import { certificateCodec, type QcClaim, type QuorumCertificate } from './certificate.ts';
import { applyDiff, diffLists, type ListDiff, listDiffCodec } from './list-diff.ts';
import {
  type FinalizerAuthority,
  finalizerCodec,
  type FinalizerPolicy,
  type FinalizerSet,
  type ProposerPolicy,
} from './policies.ts';

export interface FinalizerDiff {
  readonly generation: number;
  readonly threshold: bigint;
  readonly edits: ListDiff<FinalizerAuthority>;
}

export interface ProposerDiff {
  readonly version: number;
  readonly slot: Slot;
  readonly edits: ListDiff<ProducerAuthority>;
}

export interface FinalityExtension {
  readonly claim: QcClaim;
  readonly finalizerDiff?: FinalizerDiff;
  readonly proposerDiff?: ProposerDiff;
}

const { bool, optional, struct, uint32, uint64 } = codecs;

export const FINALITY: ExtensionKind<FinalityExtension> = {
  type: 2,
  title: 'finality',
  codec: struct<FinalityExtension>({
    claim: struct<QcClaim>({ blockNumber: uint32, isStrong: bool }),
    finalizerDiff: optional(
      struct<FinalizerDiff>({ generation: uint32, threshold: uint64, edits: listDiffCodec(finalizerCodec) }),
    ),
    proposerDiff: optional(
      struct<ProposerDiff>({ version: uint32, slot: uint32, edits: listDiffCodec(producerAuthorityCodec) }),
    ),
  }),
  illFormed: 'invalid_block_header_extension',
};

/** It stands outside the header, and so outside the id: any certificate that bears out the claim will do. */
export const CERTIFICATE: ExtensionKind<QuorumCertificate> = {
  type: 3,
  title: 'quorum certificate',
  codec: certificateCodec,
  illFormed: 'invalid_block_extension',
};

export const finalityExtensionOf = (header: BlockHeader): FinalityExtension | undefined =>
  findExtension(FINALITY, header.header_extensions);

export const certificateOf = (block: SignedBlock): QuorumCertificate | undefined =>
  findExtension(CERTIFICATE, block.block_extensions);

/** What the first policy's diff starts from. */
export const NO_FINALIZERS: FinalizerPolicy = { generation: 0, threshold: 0n, finalizers: [] };

export const diffFinalizers = (last: FinalizerPolicy, { threshold, finalizers }: FinalizerSet): FinalizerDiff => ({
  generation: last.generation + 1,
  threshold,
  edits: diffLists(finalizerCodec, last.finalizers, finalizers),
});

export const applyFinalizerDiff = (last: FinalizerPolicy, { edits, ...rest }: FinalizerDiff): FinalizerPolicy => ({
  ...rest,
  finalizers: applyDiff(last.finalizers, edits),
});

/** Undefined if the producers are the same: unlike finalizers, they then get no new version. */
export function diffProposers(
  { schedule }: ProposerPolicy,
  producers: readonly ProducerAuthority[],
  slot: Slot,
): ProposerDiff | undefined {
  const edits = diffLists(producerAuthorityCodec, schedule.producers, producers);
  return edits.removed.length + edits.inserted.length > 0 ? { version: schedule.version + 1, slot, edits } : undefined;
}

export const applyProposerDiff = (last: ProposerPolicy, { version, slot, edits }: ProposerDiff): ProposerPolicy => ({
  slot,
  schedule: { version, producers: applyDiff(last.schedule.producers, edits) },
});
