import { finalizerPoliciesOf, finalizerPolicyToJson } from '@oribi/consensus';
import { blockNumberOf, formatBlsPublicKey, formatSlot, type JsonObject, prunedUtf8Text } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { refuseParams } from '../params.ts';

export function getFinalizerInfo(body: string, { ledger, votes }: RelayNode): JsonObject {
  refuseParams(body);
  const policies = finalizerPoliciesOf(ledger.publicHead.headerState);
  const lastVotes = votes.lastCertifiedVotes().map(({ finalizer, generation, isStrong, blockId, slot }) => ({
    description: prunedUtf8Text(finalizer.description),
    public_key: formatBlsPublicKey(finalizer.key),
    is_vote_strong: isStrong,
    finalizer_policy_generation: generation,
    voted_for_block_id: blockId,
    voted_for_block_num: blockNumberOf(blockId),
    voted_for_block_timestamp: formatSlot(slot),
  }));
  return {
    active_finalizer_policy: policies ? finalizerPolicyToJson(policies.active) : null,
    pending_finalizer_policy: policies?.pending ? finalizerPolicyToJson(policies.pending) : null,
    last_tracked_votes: lastVotes.sort((left, right) => (left.description < right.description ? -1 : 1)),
  };
}
