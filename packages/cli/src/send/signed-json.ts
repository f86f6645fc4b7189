import {
  formatSignature,
  type PackedTransaction,
  toHex,
  type TransactionJson,
  transactionToJson,
} from '@oribi/protocol';
import { actionDecoder } from '../api/abis.ts';
import type { NodeClient } from '../api/client.ts';

export interface SignedTransactionJson extends TransactionJson {
  readonly signatures: readonly string[];
  readonly context_free_data: readonly string[];
}

/** The form that `sign` and `push transaction` take. With a node to ask for ABIs, action data shows as fields. */
export async function signedJson(packed: PackedTransaction, abisFrom?: NodeClient): Promise<SignedTransactionJson> {
  const { transaction, signatures, contextFreeData } = packed;
  const actions = [...transaction.context_free_actions, ...transaction.actions];
  return {
    ...transactionToJson(transaction, abisFrom && (await actionDecoder(abisFrom, actions))),
    signatures: signatures.map(formatSignature),
    context_free_data: contextFreeData.map(toHex),
  };
}
