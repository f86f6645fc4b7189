import {
  activeOf,
  nativeAction,
  PackedTransaction,
  packedTransactionToJson,
  parseChecksum256,
  parseName,
  parseSignature,
} from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { printJson } from '../frame/terminal.ts';
import { actionDataArgument } from '../input/action-data.ts';
import { transactionArgument, transactionsArgument } from '../input/transaction.ts';
import { declaredLevels, sendAs } from '../send/authorize.ts';
import type { SendOptions } from '../send/options.ts';
import { sendActions, sendTransaction } from '../send/send.ts';

export async function pushAction(options: SendOptions, contract: string, action: string, text: string): Promise<void> {
  const node = new NodeClient(options);
  const [account, name] = [parseName(contract), parseName(action)];
  const bare = { account, name, data: await actionDataArgument(node, account, name, text) };
  const declared = await declaredLevels(node, options, bare);
  // A read-only transaction may declare no authorization.
  const authorization = declared.length || options.read ? declared : [activeOf(account)];
  await sendActions(node, options, [{ ...bare, authorization }]);
}

export async function pushTransaction(
  options: SendOptions & { readonly signature?: readonly string[] },
  text: string,
): Promise<void> {
  const node = new NodeClient(options);
  const { transaction, signatures, contextFreeData } = (await transactionArgument(node, text, 'fields')).packed;
  const allSignatures = [...signatures, ...(options.signature ?? []).map(parseSignature)];
  const packed = PackedTransaction.pack(transaction, allSignatures, contextFreeData);
  await sendTransaction(node, { ...options, json: true }, packed);
}

export async function pushTransactions(options: NodeOptions, text: string): Promise<void> {
  const node = new NodeClient(options);
  const transactions = (await transactionsArgument(node, text)).map((packed) => packedTransactionToJson(packed));
  const results = await node.call<{ processed?: { error?: unknown } }[]>('push_transactions', transactions);
  printJson(results);
  const failures = results.filter(({ processed }) => processed?.error !== undefined).length;
  if (failures > 0) throw new Error(`${failures} of ${results.length} transactions failed`);
}

export async function cancelDelay(options: SendOptions, actor: string, permission: string, id: string): Promise<void> {
  const level = { actor: parseName(actor), permission: parseName(permission) };
  const action = nativeAction('canceldelay', { canceling_auth: level, trx_id: parseChecksum256(id) });
  await sendAs(new NodeClient(options), options, level, action);
}
