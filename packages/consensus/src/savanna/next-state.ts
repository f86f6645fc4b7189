// How a block moves the policies on. Each goes from proposed to pending to active, and only as blocks become final, so
// that all live branches agree on a change before it counts. nodeos: finish_next in block_header_state.cpp.
import {
  type BlockHeader,
  type Checksum256,
  encode,
  type ProducerSchedule,
  refuse,
  sha256Hex,
  type Slot,
} from '@oribi/protocol';
import { turnOf } from '../turns.ts';
import { ancestorAt, type BlockRef, genesisCore, lastFinalNumber, lastFinalSlot, nextCore } from './core.ts';
import { refOf, type SavannaHeaderState, withDigests } from './digests.ts';
import { applyFinalizerDiff, applyProposerDiff, type FinalityExtension } from './extension.ts';
import { type FinalizerPolicy, finalizerPolicyCodec, type ProposerPolicy, type VotingPolicies } from './policies.ts';
import type { Finalizers, Proposers, SavannaState } from './state.ts';

const digestOf = (policy: FinalizerPolicy): Checksum256 => sha256Hex(encode(finalizerPolicyCodec, policy));

/** What a header's diffs start from. */
export const lastProposers = (state: Proposers): ProposerPolicy =>
  state.proposedProposers ?? state.pendingProposers ?? state.activeProposers;
export const lastFinalizers = (state: Finalizers): FinalizerPolicy =>
  (state.proposedFinalizers.at(-1) ?? state.pendingFinalizers)?.policy ?? state.activeFinalizers;

/**
 * The proposer policies as a child in `slot` finds them. They move only between turns. A policy becomes active no sooner
 * than two turns after its proposal, and only if that is final. A proposal that has waited so long behind a pending
 * policy overtakes it.
 */
export function proposersAt({ header, savanna }: SavannaHeaderState, slot: Slot): Proposers {
  const { activeProposers: active, proposedProposers: proposed, pendingProposers: pending } = savanna;
  const all = (active: ProposerPolicy, pending?: ProposerPolicy, proposed?: ProposerPolicy): Proposers => ({
    activeProposers: active,
    pendingProposers: pending,
    proposedProposers: proposed,
  });
  const parentTurn = turnOf(header.timestamp);
  const finalSlot = lastFinalSlot(savanna.core);
  if (turnOf(slot) <= parentTurn) return all(active, pending, proposed);
  if (proposed && proposed.slot <= finalSlot && turnOf(proposed.slot) < parentTurn - 1) return all(proposed);
  if (!pending) return all(active, proposed);
  return pending.slot <= finalSlot ? all(pending, proposed) : all(active, pending, proposed);
}

/** Block `number`, which lies between the block that `state` claims and `state` itself. */
export const refAt = (state: SavannaHeaderState, number: number): BlockRef =>
  number === state.number ? refOf(state) : ancestorAt(state.savanna.core, number)!;

/** The policies that vote on such a block. */
export function votingPoliciesOf(state: Finalizers, ref: BlockRef): VotingPolicies {
  const known = [state.activeFinalizers, state.pendingFinalizers?.policy, state.claimedFinalizers];
  const policyOf = (generation: number): FinalizerPolicy =>
    known.find((policy) => policy?.generation === generation) ??
    refuse('invalid_qc', `the finalizer policy of generation ${generation} is no longer in force`);
  const { activeGeneration, pendingGeneration } = ref;
  return { active: policyOf(activeGeneration), pending: pendingGeneration ? policyOf(pendingGeneration) : undefined };
}

function nextFinalizers(
  previous: SavannaHeaderState,
  slot: Slot,
  finalNumber: number,
  { claim, finalizerDiff }: FinalityExtension,
): Finalizers {
  const earlier = previous.savanna;
  const number = previous.number + 1;
  let { activeFinalizers, pendingFinalizers, lastPendingDigest, lastPendingSlot, lastGeneration } = earlier;
  if (pendingFinalizers && pendingFinalizers.sinceNumber <= finalNumber) {
    activeFinalizers = pendingFinalizers.policy;
    pendingFinalizers = undefined;
  }

  // Of the proposals that are final, only the last still counts.
  const ripe = earlier.proposedFinalizers.findLast(({ sinceNumber }) => sinceNumber <= finalNumber);
  const proposedFinalizers = earlier.proposedFinalizers.filter(({ sinceNumber }) => sinceNumber > finalNumber);
  if (ripe && pendingFinalizers) proposedFinalizers.unshift(ripe);
  else if (ripe) {
    pendingFinalizers = { sinceNumber: number, policy: ripe.policy };
    [lastPendingDigest, lastPendingSlot] = [digestOf(ripe.policy), slot];
  }

  if (finalizerDiff) {
    if (finalizerDiff.generation !== ++lastGeneration) {
      refuse(
        'invalid_block_header_extension',
        `block ${number} proposes finalizers of generation ${finalizerDiff.generation}, where ${lastGeneration} is due`,
      );
    }
    proposedFinalizers.push({
      sinceNumber: number,
      policy: applyFinalizerDiff(lastFinalizers(earlier), finalizerDiff),
    });
  }

  const claimed = votingPoliciesOf(earlier, refAt(previous, claim.blockNumber)).active;
  const claimedFinalizers = claimed.generation === activeFinalizers.generation ? undefined : claimed;
  const digests = { lastPendingDigest, lastPendingSlot };
  return { activeFinalizers, proposedFinalizers, pendingFinalizers, claimedFinalizers, lastGeneration, ...digests };
}

/** The extension's claim must have been checked. */
export function nextSavannaState(
  previous: SavannaHeaderState,
  header: BlockHeader,
  features: readonly Checksum256[],
  extension: FinalityExtension,
): SavannaState {
  const { claim, proposerDiff } = extension;
  const core = nextCore(previous.savanna.core, refOf(previous), claim);
  return withDigests(header, features, {
    core,
    ...proposersAt(previous, header.timestamp),
    ...(proposerDiff && { proposedProposers: applyProposerDiff(lastProposers(previous.savanna), proposerDiff) }),
    ...nextFinalizers(previous, header.timestamp, lastFinalNumber(core), extension),
    finalityTree: undefined,
  });
}

/** The first policy skips the waiting: DPoS makes this block final before anyone votes. */
export function firstSavannaState(
  block: { number: number; header: BlockHeader; features: readonly Checksum256[]; activeSchedule: ProducerSchedule },
  policy: FinalizerPolicy,
): SavannaState {
  const { number, header, features, activeSchedule } = block;
  return withDigests(header, features, {
    core: genesisCore(number, header.timestamp),
    activeProposers: { slot: 0, schedule: activeSchedule },
    proposedProposers: undefined,
    pendingProposers: undefined,
    activeFinalizers: policy,
    proposedFinalizers: [],
    pendingFinalizers: undefined,
    claimedFinalizers: undefined,
    lastGeneration: policy.generation,
    lastPendingDigest: digestOf(policy),
    lastPendingSlot: header.timestamp,
    finalityTree: undefined,
  });
}
