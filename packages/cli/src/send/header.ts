import { NotServedError } from '@oribi/client';
import { buildTransaction, type ChainInfo, validityFrom } from '@oribi/client/transaction';
import { type Action, type Checksum256, parseChecksum256, type Transaction, Writer } from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import type { SendOptions } from './options.ts';

/** Microseconds since 1970. */
export const nonce = (): bigint => BigInt(Math.round((performance.timeOrigin + performance.now()) * 1000));

function nonceAction(): Action {
  return { account: 'eosio.null', name: 'nonce', authorization: [], data: new Writer().uint64(nonce()).finish() };
}

async function blockIdOf(node: NodeClient, block: string): Promise<Checksum256> {
  const { id } = await node.call<{ id: string }>('get_block', { block_num_or_id: block }).catch((error: unknown) => {
    // Whole blocks are costly, so some gateways serve only their headers, and those only by number.
    if (!(error instanceof NotServedError && /^\d{1,10}$/.test(block))) throw error;
    return node.call<{ id: string }>('get_block_info', { block_num: Number(block) });
  });
  return parseChecksum256(id);
}

/** Dates an unsigned transaction, ties it to a block, and applies the flags that shape it. */
export async function withHeader(
  node: NodeClient,
  options: SendOptions,
  info: ChainInfo,
  transaction: Transaction,
): Promise<Transaction> {
  const { refBlock, maxNetUsage } = options;
  const usual = validityFrom(info, options.expiration);
  const validity = refBlock ? { ...usual, referenceId: await blockIdOf(node, refBlock) } : usual;
  return buildTransaction(validity, {
    ...transaction,
    max_net_usage_words: maxNetUsage === undefined ? transaction.max_net_usage_words : Math.ceil(maxNetUsage / 8),
    max_cpu_usage_ms: options.maxCpuUsageMs ?? transaction.max_cpu_usage_ms,
    delay_sec: options.delaySec ?? transaction.delay_sec,
    context_free_actions: [...transaction.context_free_actions, ...(options.forceUnique ? [nonceAction()] : [])],
  });
}
