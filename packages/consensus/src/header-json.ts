import {
  type BlockHeader,
  extensionToJson,
  formatPublicKey,
  formatSignature,
  formatSlot,
  type JsonObject,
  type LegacySchedule,
  type ProducerSchedule,
  type Signature,
  type SigningAuthority,
} from '@oribi/protocol';
import type { BlockMerkle } from './block-merkle.ts';
import { type HeaderState, sortedByProducer } from './header-state.ts';

/** nodeos writes a variant as its index and its value. */
export function signingAuthorityToJson({ threshold, keys }: SigningAuthority): [number, JsonObject] {
  return [0, { threshold, keys: keys.map(({ key, weight }) => ({ key: formatPublicKey(key), weight })) }];
}

export function scheduleToJson({ version, producers }: ProducerSchedule): JsonObject {
  return {
    version,
    producers: producers.map(({ producer_name, authority }) => ({
      producer_name,
      authority: signingAuthorityToJson(authority),
    })),
  };
}

function legacyScheduleToJson({ version, producers }: LegacySchedule): JsonObject {
  return {
    version,
    producers: producers.map(({ producer_name, block_signing_key }) => ({
      producer_name,
      block_signing_key: formatPublicKey(block_signing_key),
    })),
  };
}

export function signedHeaderToJson(header: BlockHeader, signature: Signature): JsonObject {
  const { new_producers, header_extensions, ...plain } = header;
  return {
    ...plain,
    timestamp: formatSlot(header.timestamp),
    ...(new_producers && { new_producers: legacyScheduleToJson(new_producers) }),
    header_extensions: header_extensions.map(extensionToJson),
    producer_signature: formatSignature(signature),
  };
}

/** The root comes last, and only once when the tree is full and its one peak is the root. */
function merkleToJson({ leafCount, peaks, root }: BlockMerkle): JsonObject {
  const isRootListed = leafCount === 0 || peaks[0] === root;
  return { _active_nodes: isRootListed ? peaks : [...peaks, root], _node_count: leafCount };
}

/** The answer to `get_block_header_state`. */
export function headerStateToJson(state: HeaderState): JsonObject {
  const { schedule, sinceNumber, hash } = state.pendingSchedule;
  return {
    block_num: state.number,
    dpos_proposed_irreversible_blocknum: state.proposedIrreversibleNumber,
    dpos_irreversible_blocknum: state.dposIrreversibleNumber,
    active_schedule: scheduleToJson(state.activeSchedule),
    blockroot_merkle: merkleToJson(state.blockMerkle),
    producer_to_last_produced: sortedByProducer(state.lastProduced),
    producer_to_last_implied_irb: sortedByProducer(state.lastImplied),
    valid_block_signing_authority: signingAuthorityToJson(state.signingAuthority),
    confirm_count: [...state.confirmationsNeeded],
    id: state.id,
    header: signedHeaderToJson(state.header, state.signatures[0]!),
    pending_schedule: { schedule_lib_num: sinceNumber, schedule_hash: hash, schedule: scheduleToJson(schedule) },
    activated_protocol_features: { protocol_features: state.features.toSorted() },
    additional_signatures: state.signatures.slice(1).map(formatSignature),
  };
}
