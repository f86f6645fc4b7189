import {
  type Action,
  type Checksum256,
  parseChecksum256,
  parseTimeSec,
  taposOf,
  type Transaction,
  Writer,
} from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import type { SendOptions } from './options.ts';

export interface ChainInfo {
  readonly chain_id: Checksum256;
  readonly head_block_time: string;
  readonly last_irreversible_block_id: Checksum256;
}

/** Microseconds since 1970. */
export const nonce = (): bigint => BigInt(Math.round((performance.timeOrigin + performance.now()) * 1000));

function nonceAction(): Action {
  return { account: 'eosio.null', name: 'nonce', authorization: [], data: new Writer().uint64(nonce()).finish() };
}

/** Dates an unsigned transaction, ties it to a block, and applies the flags that shape it. */
export async function withHeader(
  node: NodeClient,
  options: SendOptions,
  info: ChainInfo,
  transaction: Transaction,
): Promise<Transaction> {
  const { refBlock, maxNetUsage } = options;
  const reference = refBlock
    ? (await node.call<{ id: string }>('get_block', { block_num_or_id: refBlock })).id
    : info.last_irreversible_block_id;
  return {
    ...transaction,
    ...taposOf(parseChecksum256(reference)),
    expiration: Math.min(parseTimeSec(info.head_block_time) + options.expiration, 2 ** 32 - 1),
    max_net_usage_words: maxNetUsage === undefined ? transaction.max_net_usage_words : Math.ceil(maxNetUsage / 8),
    max_cpu_usage_ms: options.maxCpuUsageMs ?? transaction.max_cpu_usage_ms,
    delay_sec: options.delaySec ?? transaction.delay_sec,
    context_free_actions: [...transaction.context_free_actions, ...(options.forceUnique ? [nonceAction()] : [])],
  };
}
