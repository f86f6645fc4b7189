// A finalizer's decision. It remembers its last vote and its lock, and these must be on disk before the vote leaves:
// a finalizer that forgets them may vote for two rivals, as a liar would.
import {
  type BlsPrivateKey,
  type BlsPublicKey,
  blsPublicKeyCodec,
  type BlsSignature,
  blsSignatureCodec,
  type Checksum256,
  codecs,
  type Slot,
} from '@oribi/protocol';
import type { HeaderState } from '../header-state.ts';
import { voteMessage } from './certificate.ts';
import { type BlockRef, blockRefCodec, claimedAncestor, descendsFrom } from './core.ts';
import { isSavannaHeader, refOf, type SavannaHeaderState } from './digests.ts';
import type { VotingPolicies } from './policies.ts';

export interface Vote {
  readonly blockId: Checksum256;
  readonly isStrong: boolean;
  readonly key: BlsPublicKey;
  readonly signature: BlsSignature;
}

/** nodeos: finalizer_safety_information. */
export interface SafetyRecord {
  readonly lastVote: BlockRef | undefined;
  /** The latest block that one of its strong votes could have made final. */
  readonly lock: BlockRef;
  /** The slot of its last vote on a branch that it has left, or 0 once it has voted strongly since. */
  readonly otherBranchSlot: Slot;
}

const { bool, checksum256, optional, struct, uint32 } = codecs;

export const voteCodec = struct<Vote>({
  blockId: checksum256,
  isStrong: bool,
  key: blsPublicKeyCodec,
  signature: blsSignatureCodec,
});

export const safetyRecordCodec = struct<SafetyRecord>({
  lastVote: optional(blockRefCodec),
  lock: blockRefCodec,
  otherBranchSlot: uint32,
});

/** Whether finalizers vote on this block. */
export const takesVotes = (block: HeaderState): block is SavannaHeaderState =>
  block.savanna !== undefined && isSavannaHeader(block.header);

export const policiesOf = ({ savanna }: SavannaHeaderState): VotingPolicies => ({
  active: savanna.activeFinalizers,
  pending: savanna.pendingFinalizers?.policy,
});

export function isFinalizerOf(block: SavannaHeaderState, key: BlsPublicKey): boolean {
  const { active, pending } = policiesOf(block);
  return [active, pending].some((policy) => policy?.finalizers.some((finalizer) => finalizer.key === key));
}

/**
 * A finalizer with no record is locked on its node's last irreversible block, which is at or after Savanna's genesis.
 * That is safe for one that has never voted. One that has lost its record counts among the faulty third until finality
 * has passed its forgotten votes.
 */
export const firstSafetyRecord = (irreversible: HeaderState): SafetyRecord => ({
  lastVote: undefined,
  lock: refOf(irreversible as SavannaHeaderState),
  otherBranchSlot: 0,
});

/**
 * A finalizer may vote for a block that extends its lock, or whose claim is newer than the lock. The second case keeps
 * the chain live: a quorum has moved past the lock, so the locked block cannot become final on another branch.
 */
export function respectsLock({ lock }: SafetyRecord, { savanna: { core } }: SavannaHeaderState): boolean {
  return claimedAncestor(core)!.slot > lock.slot || descendsFrom(core, lock);
}

export interface Decision {
  readonly isStrong: boolean;
  /** To be stored before the vote is sent. */
  readonly record: SafetyRecord;
}

/**
 * Undefined if it must not vote. Votes only go forward in time, so there is one for a slot at most. A strong vote also
 * says that it has voted for no other branch since the block that this one claims. If it has, the vote is weak: that
 * helps the branch to a certificate, and makes nothing final. nodeos: finalizer::decide_vote.
 */
export function decideVote(record: SafetyRecord, block: SavannaHeaderState): Decision | undefined {
  const { lastVote, lock } = record;
  if (lastVote && block.header.timestamp <= lastVote.slot) return undefined;
  if (!respectsLock(record, block)) return undefined;
  const { core } = block.savanna;
  const claimed = claimedAncestor(core)!;
  const otherBranchSlot = lastVote && !descendsFrom(core, lastVote) ? lastVote.slot : record.otherBranchSlot;
  const vote = refOf(block);
  if (otherBranchSlot > claimed.slot) return { isStrong: false, record: { lastVote: vote, lock, otherBranchSlot } };
  return { isStrong: true, record: { lastVote: vote, lock: later(lock, claimed), otherBranchSlot: 0 } };
}

const later = (first: BlockRef, second: BlockRef): BlockRef => (second.slot > first.slot ? second : first);

/**
 * The record of a finalizer whose strong vote for `block` shows in a certificate. It only differs if the finalizer had
 * forgotten that vote, as when its key has moved to another node. nodeos: maybe_update_fsi.
 */
export function withProvenVote(record: SafetyRecord, block: SavannaHeaderState): SafetyRecord {
  if (record.lastVote && block.header.timestamp <= record.lastVote.slot) return record;
  return { lastVote: refOf(block), lock: later(record.lock, claimedAncestor(block.savanna.core)!), otherBranchSlot: 0 };
}

export const signVote = (key: BlsPrivateKey, { id, savanna }: SavannaHeaderState, isStrong: boolean): Vote => ({
  blockId: id,
  isStrong,
  key: key.publicKey,
  signature: key.sign(voteMessage(savanna.finalityDigest, isStrong)),
});
