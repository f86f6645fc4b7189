import { formatSignature, type JsonObject } from '@oribi/protocol';
import { scheduleToJson, signedHeaderToJson, signingAuthorityToJson } from '../header-json.ts';
import { activeNodesOf } from './block-merkle.ts';
import { type DposHeaderState, sortedByProducer } from './state.ts';

/** The answer to `get_block_header_state`. */
export function headerStateToJson(state: DposHeaderState): JsonObject {
  const { schedule, sinceNumber, hash } = state.pendingSchedule;
  return {
    block_num: state.number,
    dpos_proposed_irreversible_blocknum: state.proposedIrreversibleNumber,
    dpos_irreversible_blocknum: state.dposIrreversibleNumber,
    active_schedule: scheduleToJson(state.activeSchedule),
    blockroot_merkle: { _active_nodes: activeNodesOf(state.blockMerkle), _node_count: state.blockMerkle.leafCount },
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
