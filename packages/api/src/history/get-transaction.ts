import { type Included, INDEXED_ID_DIGITS, inOrderOfExecution } from '@oribi/chain';
import {
  formatSignature,
  formatSlot,
  type JsonObject,
  quoted,
  receiptTransactionId,
  refuse,
  toHex,
  transactionToJson,
} from '@oribi/protocol';
import { History, type RelayNode } from '@oribi/relay';
import { ActionWriter } from '../json/action.ts';
import { rawReceiptToJson } from '../json/block.ts';
import { TraceWriter } from '../json/trace.ts';
import { readParams, textParam } from '../params.ts';

/** A block holds only the id of a deferred transaction, and nothing of `onblock`. */
function heldToJson({ receipt }: Included, actions: ActionWriter): JsonObject | null {
  if (!receipt) return null;
  const { trx } = receipt;
  if (typeof trx === 'string') return { receipt: rawReceiptToJson(receipt) };
  return {
    receipt: rawReceiptToJson(receipt),
    trx: {
      ...transactionToJson(trx.transaction, actions.toJson),
      signatures: trx.signatures.map(formatSignature),
      context_free_data: trx.contextFreeData.map((data) => toHex(data)),
    },
  };
}

/** Every block is indexed, so `block_num_hint` is not needed. */
export async function getTransaction(body: string, { ledger, pending }: RelayNode): Promise<JsonObject> {
  const digits = readParams(body, (params) => textParam(params, 'id')).toLowerCase();
  if (digits.length < INDEXED_ID_DIGITS || !/^[0-9a-f]{1,64}$/.test(digits)) {
    const wanted = `its 64 hex digits, or the first ${INDEXED_ID_DIGITS} or more`;
    refuse('transaction_id_type_exception', `${quoted(digits)} is not a transaction's id: give ${wanted}`);
  }
  const last_irreversible_block = ledger.irreversible.number;
  const included = await new History(ledger).findTransaction(digits);
  if (!included) {
    const advice = pending.pool.get(digits) ? ' yet: this node has it pending' : '';
    const earliestNumber = ledger.archive.earliestNumber();
    const searched = earliestNumber > 1 ? ` from ${earliestNumber} on, which is all that this node keeps,` : '';
    refuse('tx_not_found', `no block${searched} holds the transaction ${digits}${advice}`);
  }

  const { trace, receipt, blockId } = included;
  const actions = new ActionWriter(await pending.state());
  const writer = new TraceWriter(trace, actions, blockId);
  // A failure's own delivery has no receipt, and is the one that tells why.
  const deliveries = trace.error ? trace.actions : inOrderOfExecution(trace);
  return {
    id: receipt ? receiptTransactionId(receipt) : trace.id,
    trx: heldToJson(included, actions),
    block_time: formatSlot(trace.slot),
    block_num: trace.blockNumber,
    last_irreversible_block,
    traces: deliveries.map((delivery) => writer.deliveryToJson(delivery)),
  };
}
