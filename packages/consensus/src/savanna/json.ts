// Savanna's parts, in the shapes that nodeos gives them.
import {
  type BlockHeader,
  blockIdOf,
  blockNumberOf,
  formatBlsPublicKey,
  formatBlsSignature,
  formatSignature,
  formatSlot,
  type JsonObject,
  prunedUtf8Text,
  type Signature,
  type SignedBlock,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { producerToJson, signedHeaderToJson, signingAuthorityToJson } from '../header-json.ts';
import type { Quorum } from './certificate.ts';
import { certificateOf, finalityExtensionOf } from './extension.ts';
import type { ListDiff } from './list-diff.ts';
import type { FinalizerAuthority, FinalizerPolicy } from './policies.ts';

/** nodeos writes a number as text once it no longer fits in 32 bits. */
const uint64ToJson = (value: bigint): number | string => (value > 0xffff_ffffn ? String(value) : Number(value));

const finalizerToJson = ({ description, weight, key }: FinalizerAuthority): JsonObject => ({
  description: prunedUtf8Text(description),
  weight: uint64ToJson(weight),
  public_key: formatBlsPublicKey(key),
});

export const finalizerPolicyToJson = ({ generation, threshold, finalizers }: FinalizerPolicy): JsonObject => ({
  generation,
  threshold: uint64ToJson(threshold),
  finalizers: finalizers.map(finalizerToJson),
});

const editsToJson = <Item>({ removed, inserted }: ListDiff<Item>, toJson: (item: Item) => JsonObject): JsonObject => ({
  remove_indexes: removed,
  insert_indexes: inserted.map(({ index, item }) => [index, toJson(item)]),
});

/** The `finality_extension` of `get_block`. */
export function finalityExtensionToJson(header: BlockHeader): JsonObject | undefined {
  const extension = finalityExtensionOf(header);
  if (!extension) return undefined;
  const { claim, finalizerDiff, proposerDiff } = extension;
  return {
    qc_claim: { block_num: claim.blockNumber, is_strong_qc: claim.isStrong },
    new_finalizer_policy_diff: finalizerDiff && {
      generation: finalizerDiff.generation,
      threshold: uint64ToJson(finalizerDiff.threshold),
      finalizers_diff: editsToJson(finalizerDiff.edits, finalizerToJson),
    },
    new_proposer_policy_diff: proposerDiff && {
      version: proposerDiff.version,
      proposal_time: formatSlot(proposerDiff.slot),
      producer_auth_diff: editsToJson(proposerDiff.edits, producerToJson),
    },
  };
}

/** Like a binary number: the first finalizer is the last digit. */
const bitsToJson = (bits: readonly boolean[] | undefined): string | undefined => bits?.map(Number).reverse().join('');

const quorumToJson = ({ strong, weak, signature }: Quorum): JsonObject => ({
  strong_votes: bitsToJson(strong),
  weak_votes: bitsToJson(weak),
  sig: formatBlsSignature(signature),
});

/** The `qc_extension` of `get_block`. */
export function certificateToJson(block: SignedBlock): JsonObject | undefined {
  const certificate = certificateOf(block);
  if (!certificate) return undefined;
  const { blockNumber: block_num, active, pending } = certificate;
  const qc = {
    block_num,
    active_policy_sig: quorumToJson(active),
    pending_policy_sig: pending && quorumToJson(pending),
  };
  return { qc };
}

/** Spring keeps `get_block_header_state` for clients that only want the header, and leaves DPoS's fields blank. */
export function bareHeaderStateToJson(header: BlockHeader, signatures: readonly Signature[]): JsonObject {
  const id = blockIdOf(header);
  const schedule = { version: 0, producers: [] };
  return {
    block_num: blockNumberOf(id),
    dpos_proposed_irreversible_blocknum: 0,
    dpos_irreversible_blocknum: 0,
    active_schedule: schedule,
    blockroot_merkle: { _active_nodes: [], _node_count: 0 },
    producer_to_last_produced: [],
    producer_to_last_implied_irb: [],
    valid_block_signing_authority: signingAuthorityToJson({ threshold: 0, keys: [] }),
    confirm_count: [],
    id,
    header: signedHeaderToJson(header, signatures[0]!),
    pending_schedule: { schedule_lib_num: 0, schedule_hash: ZERO_CHECKSUM, schedule },
    activated_protocol_features: null,
    additional_signatures: signatures.slice(1).map(formatSignature),
  };
}
