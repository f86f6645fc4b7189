import { accountsNamedBy, requiredKeys as requiredKeysInView } from '@oribi/auth';
import { NodeRefusal, NotServedError } from '@oribi/client';
import {
  asList,
  ChainError,
  formatPublicKey,
  parsePublicKey,
  type PublicKey,
  type Transaction,
  transactionToJson,
} from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { viewFrom } from '../permissions/view.ts';

/** What the node would answer, by the same rules, from its accounts. */
async function workedOut(
  node: NodeClient,
  { actions, delay_sec }: Transaction,
  available: readonly PublicKey[],
): Promise<PublicKey[] | NodeRefusal> {
  const view = await viewFrom(node, accountsNamedBy(actions));
  try {
    return requiredKeysInView(view, actions, available, delay_sec * 1000);
  } catch (error) {
    if (error instanceof ChainError)
      return new NodeRefusal({ code: error.code, name: error.name, what: error.message });
    throw error;
  }
}

/** Those of the available keys that must sign, or the refusal if they do not suffice. */
export async function requiredKeys(
  node: NodeClient,
  transaction: Transaction,
  available: readonly PublicKey[],
): Promise<PublicKey[] | NodeRefusal> {
  const params = { transaction: transactionToJson(transaction), available_keys: available.map(formatPublicKey) };
  try {
    const answer = await node.call<{ required_keys: unknown }>('get_required_keys', params);
    return asList(parsePublicKey)(answer.required_keys);
  } catch (error) {
    if (error instanceof NodeRefusal) return error;
    if (error instanceof NotServedError) return workedOut(node, transaction, available);
    throw error;
  }
}
