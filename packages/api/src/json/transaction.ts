import {
  formatSignature,
  GENERATION_CONTEXT_EXTENSION,
  type JsonObject,
  type PackedTransaction,
  Reader,
  toHex,
  type Transaction,
  transactionToJson,
} from '@oribi/protocol';
import type { ActionWriter } from './action.ts';

function generationContextToJson(data: Uint8Array): JsonObject {
  const reader = new Reader(data);
  return {
    sender_trx_id: reader.checksum256(),
    sender_id: String(reader.uint64() | (reader.uint64() << 64n)),
    sender: reader.name(),
  };
}

/** With its actions decoded. nodeos then spells out the one extension that it knows, in place of the list. */
export function decodedTransactionToJson(transaction: Transaction, actions: ActionWriter): JsonObject {
  const origin = transaction.transaction_extensions.find(({ type }) => type === GENERATION_CONTEXT_EXTENSION);
  return {
    ...transactionToJson(transaction, actions.toJson),
    transaction_extensions: undefined,
    deferred_transaction_generation: origin && generationContextToJson(origin.data),
  };
}

/** As it stands in the answer to `get_block`. */
export function includedTransactionToJson(packed: PackedTransaction, actions: ActionWriter): JsonObject {
  return {
    id: packed.id,
    signatures: packed.signatures.map(formatSignature),
    compression: packed.compression,
    packed_context_free_data: toHex(packed.packedContextFreeData),
    context_free_data: packed.contextFreeData.map((data) => toHex(data)),
    packed_trx: toHex(packed.packedTransaction),
    transaction: decodedTransactionToJson(packed.transaction, actions),
  };
}
