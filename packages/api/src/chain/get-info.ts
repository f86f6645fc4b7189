import { chainResourcesAfter, limitsAfter } from '@oribi/chain';
import { formatSlot, int64ToJson, type JsonObject } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { refuseParams } from '../params.ts';

/** Clients choose their routes by the version, so it is that of the Leap whose rules these are. */
const VERSION = { number: '00050003', text: 'v5.0.3', full: 'v5.0.3-oribi' };

export function getInfo(body: string, { ledger }: RelayNode): JsonObject {
  refuseParams(body);
  const { irreversible, publicHead } = ledger;
  const { headerState: head, state } = publicHead;
  const { max_block_cpu_usage, max_block_net_usage } = limitsAfter(state, head.number);
  const { cpu, net } = chainResourcesAfter(state, head.number);
  return {
    server_version: VERSION.number,
    chain_id: ledger.chainId,
    head_block_num: head.number,
    last_irreversible_block_num: irreversible.number,
    last_irreversible_block_id: irreversible.id,
    head_block_id: head.id,
    head_block_time: formatSlot(head.header.timestamp),
    head_block_producer: head.header.producer,
    virtual_block_cpu_limit: int64ToJson(BigInt(cpu.virtualLimit)),
    virtual_block_net_limit: int64ToJson(BigInt(net.virtualLimit)),
    block_cpu_limit: max_block_cpu_usage,
    block_net_limit: max_block_net_usage,
    server_version_string: VERSION.text,
    fork_db_head_block_num: head.number,
    fork_db_head_block_id: head.id,
    server_full_version_string: VERSION.full,
    total_cpu_weight: int64ToJson(cpu.totalWeight),
    total_net_weight: int64ToJson(net.totalWeight),
    earliest_available_block_num: ledger.archive.earliestNumber(),
    last_irreversible_block_time: formatSlot(irreversible.header.timestamp),
  };
}
