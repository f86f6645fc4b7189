// What a node tells of Savanna: to its API, to state history and to its operator. Each is empty under DPoS.
import { type Checksum256, type SignedBlock, type Slot, ZERO_CHECKSUM } from '@oribi/protocol';
import { isDposState } from '../dpos/state.ts';
import type { HeaderState } from '../header-state.ts';
import { type Quorum, type QuorumCertificate, votersIn } from './certificate.ts';
import { type BlockRef, claimedAncestor, latestClaim } from './core.ts';
import { lastPendingGeneration, LIGHT_HEADER_VERSION, type SavannaHeaderState } from './digests.ts';
import { certificateOf } from './extension.ts';
import { votingPoliciesOf } from './next-state.ts';
import type { FinalizerAuthority, FinalizerPolicy, VotingPolicies } from './policies.ts';
import { policiesOf } from './vote.ts';

/** Undefined until the critical block, since nobody votes before that. */
export const finalizerPoliciesOf = (state: HeaderState): VotingPolicies | undefined =>
  state.savanna && !isDposState(state) ? policiesOf(state as SavannaHeaderState) : undefined;

/** The latest of its ancestors for which it knows a certificate. */
export const claimedBlockOf = ({ savanna }: SavannaHeaderState): BlockRef => claimedAncestor(savanna.core)!;

export interface Voter {
  readonly finalizer: FinalizerAuthority;
  readonly generation: number;
  readonly isStrong: boolean;
}

export interface CertifiedVotes {
  readonly certificate: QuorumCertificate;
  readonly votedFor: BlockRef;
  readonly policies: VotingPolicies;
  /** A finalizer of both policies comes twice, the second time for the pending one. */
  readonly voters: readonly Voter[];
}

function votersOf(policy: FinalizerPolicy | undefined, quorum: Quorum | undefined): Voter[] {
  if (!policy || !quorum) return [];
  const { generation } = policy;
  return [true, false].flatMap((isStrong) =>
    votersIn(policy, isStrong ? quorum.strong : quorum.weak).map((finalizer) => ({ finalizer, generation, isStrong })),
  );
}

/** Whose votes a valid block carries. `state` is that block's own. */
export function votesCarriedBy({ savanna }: HeaderState, block: SignedBlock): CertifiedVotes | undefined {
  const certificate = savanna && certificateOf(block);
  if (!certificate) return undefined;
  const votedFor = claimedAncestor(savanna.core)!;
  const { active, pending } = votingPoliciesOf(savanna, votedFor);
  const voters = [...votersOf(active, certificate.active), ...votersOf(pending, certificate.pending)];
  return { certificate, votedFor, policies: { active, pending }, voters };
}

/** All that a prover of finality needs of a block. nodeos: finality_data_t, whose fields these are, in order. */
export interface FinalityData {
  readonly majorVersion: number;
  readonly minorVersion: number;
  readonly activeGeneration: number;
  readonly actionRoot: Checksum256;
  readonly reversibleBlocksRoot: Checksum256;
  readonly claimedNumber: number;
  readonly claimedFinalityDigest: Checksum256;
  readonly claimedSlot: Slot;
  readonly baseDigest: Checksum256;
  /** Only in the block in which it became pending, and in Savanna's genesis block. */
  readonly pendingPolicy: FinalizerPolicy | undefined;
  readonly lastPendingGeneration: number;
}

/** Undefined before Savanna's genesis block. */
export function finalityDataOf({ number, savanna }: HeaderState): FinalityData | undefined {
  if (!savanna) return undefined;
  const { core, activeFinalizers, pendingFinalizers } = savanna;
  const claimed = claimedAncestor(core);
  const newlyPending = pendingFinalizers?.sinceNumber === number ? pendingFinalizers.policy : undefined;
  return {
    majorVersion: LIGHT_HEADER_VERSION.major,
    minorVersion: LIGHT_HEADER_VERSION.minor,
    activeGeneration: activeFinalizers.generation,
    actionRoot: savanna.actionRoot ?? ZERO_CHECKSUM,
    reversibleBlocksRoot: core.reversibleTree.root(),
    claimedNumber: latestClaim(core).blockNumber,
    claimedFinalityDigest: claimed?.finalityDigest ?? ZERO_CHECKSUM,
    claimedSlot: claimed?.slot ?? 0,
    baseDigest: savanna.baseDigest,
    pendingPolicy: claimed ? newlyPending : activeFinalizers,
    lastPendingGeneration: lastPendingGeneration(savanna),
  };
}
