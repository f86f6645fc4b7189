import { NodeRefusal, NotServedError } from '@oribi/client';
import {
  type JsonObject,
  messageOf,
  OribiError,
  type PackedTransaction,
  packedTransactionToJson,
} from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { onNode } from '../frame/on-node.ts';
import { warn } from '../frame/terminal.ts';
import type { SendOptions } from './options.ts';
import type { TransactionTrace } from './trace.ts';

export interface SendAnswer {
  readonly processed: TransactionTrace & { readonly except?: JsonObject | null };
  /** From a node that can reach no producer. */
  readonly warning?: unknown;
}

/** Finality takes about three minutes on a chain of 21 producers. */
const RETRY_WAIT_SEC = 600;

async function post(node: NodeClient, options: SendOptions, packed: PackedTransaction): Promise<SendAnswer> {
  const transaction = packedTransactionToJson(packed);
  if (options.read) return node.call('send_read_only_transaction', { transaction });
  if (options.dryRun) return node.call('compute_transaction', { transaction });
  if (options.useOldRpc) return node.call('push_transaction', transaction);
  if (options.useOldSendRpc) return node.call('send_transaction', transaction);
  const retries = Boolean(options.retryIrreversible || options.retryNumBlocks);
  const params = {
    return_failure_trace: options.returnFailureTrace ?? true,
    retry_trx: retries,
    retry_trx_num_blocks: options.retryNumBlocks || undefined,
    transaction,
  };
  try {
    return await node.call('send_transaction2', params, retries ? RETRY_WAIT_SEC : 0);
  } catch (error) {
    // A node from before Leap 3.1.
    if (error instanceof NotServedError && !retries) return node.call('push_transaction', transaction);
    throw error;
  }
}

/** A failure trace is an answer too: its `except` is for the caller to look at. */
export async function broadcast(
  node: NodeClient,
  options: SendOptions,
  packed: PackedTransaction,
): Promise<SendAnswer> {
  try {
    const answer = await post(node, options, packed);
    if (typeof answer.warning === 'string') warn(answer.warning);
    return answer;
  } catch (error) {
    if (error instanceof NodeRefusal || error instanceof NotServedError || options.read || options.dryRun) throw error;
    const doubt = `Before you send it again, see whether it ran: ${onNode(options.url, `oribi get transaction ${packed.id}`)}`;
    throw new OribiError('outcome_unknown', `${messageOf(error)}. ${doubt}`, { cause: error });
  }
}
