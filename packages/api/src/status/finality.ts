// Who votes on a chain that has finalizers, and why its finality has stalled.
import type { FinalizerPolicy, HeaderState } from '@oribi/consensus';
import { formatBlsPublicKey, prunedUtf8Text } from '@oribi/protocol';
import type { PolicyStatus, Problem } from './node-status.ts';
import { policiesAt, type Turnout } from './turnout.ts';

/** Of one policy, in a status or a watched block. Weights are summed over all of them. */
export const MAX_LISTED_FINALIZERS = 128;
const MISSED_BLOCKS_FOR_SILENCE = 6;
/** Votes that were split among branches come together well within a turn. */
const BLOCKS_FOR_STALL = 24;

type Finalizer = FinalizerPolicy['finalizers'][number];

/** Its description, which a contract sets to the producer's name, or the start of its key. */
export const finalizerName = ({ description, key }: Finalizer): string =>
  prunedUtf8Text(description) || formatBlsPublicKey(key).slice(0, 16);

const weightOf = (finalizers: readonly Finalizer[]): bigint => finalizers.reduce((sum, { weight }) => sum + weight, 0n);

function policyStatus({ generation, threshold, finalizers }: FinalizerPolicy, turnout: Turnout): PolicyStatus {
  const isSilent = ({ key }: Finalizer): boolean => turnout.of(key).missed >= MISSED_BLOCKS_FOR_SILENCE;
  const votingWeight = weightOf(finalizers.filter((finalizer) => !isSilent(finalizer)));
  return {
    generation,
    threshold: Number(threshold),
    total_weight: Number(weightOf(finalizers)),
    voting_weight: Number(votingWeight),
    has_quorum: votingWeight >= threshold,
    finalizers: finalizers.slice(0, MAX_LISTED_FINALIZERS).map((finalizer) => ({
      name: finalizerName(finalizer),
      weight: Number(finalizer.weight),
      is_silent: isSilent(finalizer),
      last_vote: turnout.of(finalizer.key).lastVote,
    })),
  };
}

/** The active policy, and then the pending one if there is one. Empty on a chain without finalizers. */
export const policyStatuses = (head: HeaderState, turnout: Turnout): PolicyStatus[] =>
  policiesAt(head).map((policy) => policyStatus(policy, turnout));

const silentIn = ({ finalizers }: PolicyStatus): string[] =>
  finalizers.filter(({ is_silent }) => is_silent).map(({ name }) => name);

function whyStalled(policies: readonly PolicyStatus[], turnout: Turnout): string | undefined {
  const short = policies.find(({ has_quorum }) => !has_quorum);
  if (!short) {
    if (turnout.blocksSinceFinality < BLOCKS_FOR_STALL) return undefined;
    return 'enough finalizers vote, but their votes are weak or late, or are for rival branches';
  }
  const who = short === policies[0] ? 'it needs' : `the pending policy, of generation ${short.generation}, needs`;
  const silent = silentIn(short).join(', ') || 'too many';
  return `${who} votes of weight ${short.threshold} of ${short.total_weight}, and none come from ${silent}`;
}

export function stallProblems(policies: readonly PolicyStatus[], turnout: Turnout): Problem[] {
  const reason = whyStalled(policies, turnout);
  return reason ? [{ kind: 'finality_stalled', message: `finality has stalled: ${reason}` }] : [];
}

/** One that has missed its slots as a producer too has been told of, with the reason. */
export function finalizerProblems(policies: readonly PolicyStatus[], silentProducers: readonly string[]): Problem[] {
  return [...new Set(policies.flatMap(silentIn))]
    .filter((name) => !silentProducers.includes(name))
    .map((name) => ({ kind: 'silent_finalizer', subject: name, message: `no votes come from the finalizer ${name}` }));
}
