// Every command sends through this file, so none goes past the lock-out guard.
import { NodeRefusal, wasAcceptedEarlier } from '@oribi/client';
import type { ChainInfo } from '@oribi/client/transaction';
import {
  type Action,
  makeTransaction,
  PackedTransaction,
  packedTransactionToJson,
  parseChecksum256,
} from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { checkWritable, saveFile } from '../frame/output-file.ts';
import { prettyJson, printJson, warn } from '../frame/terminal.ts';
import { guardOwners } from '../permissions/lock-out.ts';
import { broadcast, type SendAnswer } from './broadcast.ts';
import { explainLocally } from './explain-locally.ts';
import { withHeader } from './header.ts';
import type { SendOptions } from './options.ts';
import { completeSignatures } from './signatures.ts';
import { signedJson } from './signed-json.ts';
import { noteConsoles, printTrace } from './trace.ts';

/** A transaction that comes signed keeps its header, since any change would void its signatures. */
async function prepare(
  node: NodeClient,
  options: SendOptions,
  info: ChainInfo,
  given: PackedTransaction,
): Promise<PackedTransaction> {
  const { signatures, contextFreeData } = given;
  const transaction = signatures.length ? given.transaction : await withHeader(node, options, info, given.transaction);
  const dated = PackedTransaction.pack(transaction, signatures, contextFreeData);
  const completed = await completeSignatures(node, options, parseChecksum256(info.chain_id), dated);
  return PackedTransaction.pack(transaction, completed, contextFreeData, options.compression);
}

function report({ json, dontBroadcast, jsonFile }: SendOptions, result: unknown): void {
  if (json || dontBroadcast) printJson(result);
  if (jsonFile) saveFile(jsonFile, `${prettyJson(result)}\n`);
}

function reportAnswer(options: SendOptions, answer: SendAnswer): void {
  const { processed } = answer;
  if (wasAcceptedEarlier(answer)) warn('the node has accepted the transaction, but its trace was lost at a gateway');
  if (!options.json && processed.except) noteConsoles(processed, options.verbose);
  if (!options.json && !processed.except) printTrace(processed, options.verbose);
  report(options, answer);
  if (processed.except) throw new NodeRefusal(processed.except);
}

/** Dates, signs, sends and prints a transaction as the flags say. */
export async function sendTransaction(node: NodeClient, options: SendOptions, given: PackedTransaction): Promise<void> {
  if (options.jsonFile) checkWritable(options.jsonFile);
  await guardOwners(node, options, given.transaction.actions);
  const info = await node.call<ChainInfo>('get_info');
  const packed = await prepare(node, options, info, given);
  if (options.dontBroadcast) {
    const abisFrom = options.unpackActionData ? node : undefined;
    return report(options, options.returnPacked ? packedTransactionToJson(packed) : await signedJson(packed, abisFrom));
  }
  try {
    reportAnswer(options, await broadcast(node, options, packed));
  } catch (error) {
    if (error instanceof NodeRefusal) await explainLocally(node, error, packed, { chainId: info.chain_id });
    throw error;
  }
}

export function sendActions(node: NodeClient, options: SendOptions, actions: readonly Action[]): Promise<void> {
  const undated = makeTransaction({ expiration: 0, ref_block_num: 0, ref_block_prefix: 0, actions });
  return sendTransaction(node, options, PackedTransaction.pack(undated, []));
}

interface BatchResult {
  readonly processed?: { readonly error?: unknown };
  readonly warning?: unknown;
}

/** Sends signed transactions as they are, in one request. Each runs or fails by itself. */
export async function sendBatch(
  node: NodeClient,
  options: Pick<SendOptions, 'force'>,
  batch: readonly PackedTransaction[],
): Promise<BatchResult[]> {
  await guardOwners(node, options, ...batch.map(({ transaction }) => transaction.actions));
  const results: BatchResult[] = await node.call(
    'push_transactions',
    batch.map((packed) => packedTransactionToJson(packed)),
  );
  for (const warning of new Set(results.map(({ warning }) => warning))) if (typeof warning === 'string') warn(warning);
  return results;
}
