import { dueScheduled, type Scheduled } from '@oribi/chain';
import { ChainError, decode, formatTimeMs, type JsonObject, toHex, transactionCodec, variant } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { ActionWriter } from '../json/action.ts';
import { decodedTransactionToJson } from '../json/transaction.ts';
import { pageOf } from '../page.ts';
import { flagParam, readParams, textParam, limitParam } from '../params.ts';

const DEFAULT_LIMIT = 50;

function timeIn(bound: string): number {
  try {
    return Number(variant.toTimeMs(bound));
  } catch (error) {
    if (error instanceof ChainError) return NaN;
    throw error;
  }
}

/** The bound is a time or a transaction's id. As in nodeos, anything else finds nothing. */
function startingAt(bound: string, waiting: Scheduled[]): Scheduled[] {
  const timeMs = timeIn(bound);
  const start = waiting.findIndex(({ id, dueMs }) => bound === '' || id === bound.toLowerCase() || dueMs >= timeMs);
  return start < 0 ? [] : waiting.slice(start);
}

export async function getScheduledTransactions(body: string, node: RelayNode): Promise<JsonObject> {
  const { bound, limit, isDecoded } = readParams(body, (params) => ({
    bound: textParam(params, 'lower_bound'),
    limit: limitParam(params, DEFAULT_LIMIT),
    isDecoded: flagParam(params, 'json'),
  }));
  const state = await node.pending.state();
  const actions = new ActionWriter(state);
  const { rows, next } = pageOf(startingAt(bound, dueScheduled(state, Number.MAX_SAFE_INTEGER)), limit, (waiting) => ({
    trx_id: waiting.id,
    sender: waiting.sender,
    sender_id: String(BigInt(`0x${waiting.senderId}`)),
    payer: waiting.payer,
    delay_until: formatTimeMs(waiting.dueMs),
    expiration: formatTimeMs(waiting.expiresMs),
    published: formatTimeMs(waiting.publishedMs),
    transaction: isDecoded
      ? decodedTransactionToJson(decode(transactionCodec, waiting.packed), actions)
      : toHex(waiting.packed),
  }));
  return { transactions: rows, more: next?.id ?? '' };
}
