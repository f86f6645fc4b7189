import {
  activeOf,
  nativeAction,
  OribiError,
  PackedTransaction,
  parseChecksum256,
  parseName,
  parseSignature,
  type Transaction,
} from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import type { TypedFlags } from '../frame/lazy.ts';
import { printJson, warn } from '../frame/terminal.ts';
import { actionDataArgument } from '../input/action-data.ts';
import { transactionArgument, transactionsArgument } from '../input/transaction.ts';
import { declaredLevels, sendAs } from '../send/authorize.ts';
import type { SendOptions } from '../send/options.ts';
import { sendActions, sendBatch, sendTransaction } from '../send/send.ts';

export async function pushAction(options: SendOptions, contract: string, action: string, text: string): Promise<void> {
  const node = new NodeClient(options);
  const [account, name] = [parseName(contract), parseName(action)];
  const bare = { account, name, data: await actionDataArgument(node, account, name, text) };
  const declared = await declaredLevels(node, options, bare);
  // A read-only transaction may declare no authorization.
  const authorization = declared.length || options.read ? declared : [activeOf(account)];
  await sendActions(node, options, [{ ...bare, authorization }]);
}

/** A signed transaction is sent as it is. To drop a delay or a limit would send something else than was asked for. */
function checkHeaderFlags(options: SendOptions & TypedFlags, signed: Transaction): void {
  const { delaySec, maxCpuUsageMs, maxNetUsage, typed } = options;
  const limits = [
    ['--delay-sec', delaySec, signed.delay_sec],
    ['--max-cpu-usage-ms', maxCpuUsageMs, signed.max_cpu_usage_ms],
    ['--max-net-usage', maxNetUsage && Math.ceil(maxNetUsage / 8), signed.max_net_usage_words],
  ] as const;
  for (const [flag, wanted, present] of limits) {
    if (wanted === undefined || wanted === present) continue;
    throw new OribiError(
      'invalid_argument',
      `${flag} cannot change a transaction that is signed: give it when you make the transaction`,
    );
  }
  const others = { expiration: '--expiration', refBlock: '--ref-block', forceUnique: '--force-unique' };
  for (const [name, flag] of Object.entries(others)) {
    if (typed.includes(name)) warn(`${flag} has no effect: the transaction is signed, and is sent as it is`);
  }
}

export async function pushTransaction(
  options: SendOptions & TypedFlags & { readonly signature?: readonly string[] },
  text: string,
): Promise<void> {
  const node = new NodeClient(options);
  const { transaction, signatures, contextFreeData } = (await transactionArgument(node, text, 'fields')).packed;
  const allSignatures = [...signatures, ...(options.signature ?? []).map(parseSignature)];
  if (allSignatures.length > 0) checkHeaderFlags(options, transaction);
  const packed = PackedTransaction.pack(transaction, allSignatures, contextFreeData);
  await sendTransaction(node, { ...options, json: true }, packed);
}

export async function pushTransactions(
  options: NodeOptions & { readonly force?: boolean },
  text: string,
): Promise<void> {
  const node = new NodeClient(options);
  const results = await sendBatch(node, options, await transactionsArgument(node, text));
  printJson(results);
  const failures = results.filter(({ processed }) => processed?.error !== undefined).length;
  if (failures > 0) throw new OribiError('refused', `${failures} of ${results.length} transactions failed`);
}

export async function cancelDelay(options: SendOptions, actor: string, permission: string, id: string): Promise<void> {
  const level = { actor: parseName(actor), permission: parseName(permission) };
  const action = nativeAction('canceldelay', { canceling_auth: level, trx_id: parseChecksum256(id) });
  await sendAs(new NodeClient(options), options, level, action);
}
