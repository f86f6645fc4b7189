import { type Checksum256, type Codec, codecs, digestFromHex, digestToHex, refuse, type Slot } from '@oribi/protocol';
import { coreCodec, type FinalityCore } from './core.ts';
import { SavannaTree } from './merkle.ts';
import { type FinalizerPolicy, finalizerPolicyCodec, type ProposerPolicy, proposerPolicyCodec } from './policies.ts';
import { SharedList } from './shared-list.ts';

/** A policy takes its next step once block `sinceNumber` is final. */
export interface WaitingPolicy {
  readonly sinceNumber: number;
  readonly policy: FinalizerPolicy;
}

export interface Proposers {
  readonly activeProposers: ProposerPolicy;
  readonly proposedProposers: ProposerPolicy | undefined;
  readonly pendingProposers: ProposerPolicy | undefined;
}

export interface Finalizers {
  readonly activeFinalizers: FinalizerPolicy;
  /** Oldest first. */
  readonly proposedFinalizers: readonly WaitingPolicy[];
  readonly pendingFinalizers: WaitingPolicy | undefined;
  /** The policy that was active in the claimed ancestor, if it no longer is. A stronger certificate may yet need it. */
  readonly claimedFinalizers: FinalizerPolicy | undefined;
  /** Of the last policy that was proposed. */
  readonly lastGeneration: number;
  /** Of the pending policy, or else the active one: its digest, and the slot in which it became pending. */
  readonly lastPendingDigest: Checksum256;
  readonly lastPendingSlot: Slot;
}

/** A leaf for each block since Savanna's genesis. A header's `action_mroot` is its root as of the claimed ancestor. */
export interface FinalityTree {
  readonly tree: SavannaTree;
  /** Its root after each block, from the last final one on. */
  readonly roots: SharedList<Checksum256>;
}

/** The part that a snapshot of nodeos holds too. */
export interface SavannaRecord extends Proposers, Finalizers {
  readonly core: FinalityCore;
  /** A leaf covers the block's actions, so this is undefined until the block has run. */
  readonly finalityTree: FinalityTree | undefined;
}

export interface SavannaState extends SavannaRecord {
  readonly baseDigest: Checksum256;
  /** What finalizers sign. */
  readonly finalityDigest: Checksum256;
  /** Undefined until the block has run, and in the block of a snapshot. */
  readonly actionRoot: Checksum256 | undefined;
}

const { checksum256, list, optional, struct, uint32 } = codecs;

/** nodeos holds policies by pointer, and packs a pointer as an optional even where it is never null. */
function pointerTo<Value>(codec: Codec<Value>): Codec<Value> {
  const { read, write } = optional(codec);
  return { read: (reader) => read(reader) ?? refuse('assert_exception', 'a header state lacks a policy'), write };
}

export const waitingPolicyCodec = struct<WaitingPolicy>({
  sinceNumber: uint32,
  policy: pointerTo(finalizerPolicyCodec),
});

const peaksCodec = list(checksum256);
const treeCodec: Codec<SavannaTree> = {
  read: (reader) => new SavannaTree(reader.safeInt64(), peaksCodec.read(reader).map(digestFromHex)),
  write: (writer, { leafCount, peaks }) => peaksCodec.write(writer.safeInt64(leafCount), peaks.map(digestToHex)),
};

/** As a snapshot of version 8 has it, after the id, the header and the features: snapshot_block_state_v8. */
export const savannaRecordCodec = struct<SavannaRecord>({
  core: coreCodec,
  activeFinalizers: pointerTo(finalizerPolicyCodec),
  activeProposers: pointerTo(proposerPolicyCodec),
  proposedProposers: optional(proposerPolicyCodec),
  pendingProposers: optional(proposerPolicyCodec),
  proposedFinalizers: list(waitingPolicyCodec),
  pendingFinalizers: optional(waitingPolicyCodec),
  claimedFinalizers: optional(finalizerPolicyCodec),
  lastGeneration: uint32,
  lastPendingDigest: checksum256,
  lastPendingSlot: uint32,
  finalityTree: optional(struct<FinalityTree>({ tree: treeCodec, roots: SharedList.codec(checksum256) })),
});
