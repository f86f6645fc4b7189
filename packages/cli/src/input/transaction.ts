import {
  actionFromJson,
  asBytes,
  asList,
  asObject,
  isJsonObject,
  isName,
  type JsonObject,
  type Name,
  optionalField,
  PackedTransaction,
  packedTransactionFromJson,
  parseSignature,
  transactionFromJson,
  tidyDocument,
} from '@oribi/protocol';
import { actionDecoder, type ContractAbi, contractAbi } from '../api/abis.ts';
import type { NodeClient } from '../api/client.ts';
import { isInlineJson, jsonArgument, reading } from './json-argument.ts';

export interface GivenTransaction {
  readonly packed: PackedTransaction;
  /** It came as `packed_trx`, not as fields. */
  readonly wasPacked: boolean;
}

const OUTER_FIELDS = ['signatures', 'context_free_data', 'compression', 'packed_context_free_data', 'packed_trx'];
const transactionFields = (): string[] => [...Object.keys(transactionFromJson({})), ...OUTER_FIELDS];
const asTransactionJson = (given: unknown): JsonObject => asObject(tidyDocument(given, transactionFields()));

const actionsIn = (json: JsonObject): JsonObject[] =>
  [json.context_free_actions, json.actions].flat().filter(isJsonObject);

/** `-u` writes data both as fields and as hex. Where the fields have been edited since, the hex goes. */
async function dropStaleHex(node: NodeClient, subject: string, json: JsonObject): Promise<void> {
  const twofold = actionsIn(json).filter(({ data, hex_data }) => isJsonObject(data) && hex_data !== undefined);
  const byHex = reading(subject, () => twofold.map((action) => actionFromJson(action)));
  const decode = await actionDecoder(node, byHex);
  for (const [index, action] of twofold.entries()) {
    const { data } = decode(byHex[index]!);
    const isEdited = isJsonObject(data) && JSON.stringify(data) !== JSON.stringify(action.data);
    if (isEdited) Object.assign(action, { hex_data: undefined });
  }
}

/** The ABIs of the actions whose data is given only as fields. Hex needs no node, so it can be signed offline. */
async function neededAbis(node: NodeClient, json: JsonObject): Promise<Map<Name, ContractAbi>> {
  const abis = new Map<Name, ContractAbi>();
  for (const { account, data, hex_data } of actionsIn(json)) {
    if (typeof data !== 'object' || hex_data !== undefined || !isName(account) || abis.has(account)) continue;
    abis.set(account, await contractAbi(node, account));
  }
  return abis;
}

/**
 * A transaction as JSON or a file: signed or not, packed or not, its action data as hex or as fields. `preferred`
 * counts where an action has both; only the hex can be read without a node.
 */
export async function transactionArgument(
  node: NodeClient,
  text: string,
  preferred: 'hex' | 'fields' = 'hex',
): Promise<GivenTransaction> {
  const subject = isInlineJson(text) ? 'the transaction' : text;
  return transactionOf(node, subject, jsonArgument(subject, text, asTransactionJson), preferred);
}

/** A list of transactions, each in any of those forms. */
export async function transactionsArgument(node: NodeClient, text: string): Promise<PackedTransaction[]> {
  const subject = isInlineJson(text) ? 'the transactions' : text;
  const transactions: PackedTransaction[] = [];
  for (const [index, json] of jsonArgument(subject, text, asList(asTransactionJson)).entries()) {
    transactions.push((await transactionOf(node, `${subject}[${index}]`, json, 'fields')).packed);
  }
  return transactions;
}

async function transactionOf(
  node: NodeClient,
  subject: string,
  json: JsonObject,
  preferred: 'hex' | 'fields',
): Promise<GivenTransaction> {
  if ('packed_trx' in json) {
    const packed = reading(subject, () => packedTransactionFromJson({ signatures: [], compression: 'none', ...json }));
    return { packed, wasPacked: true };
  }
  if (!('actions' in json))
    throw new Error(`${subject}: a transaction has "actions" or "packed_trx", and this has neither`);
  if (preferred === 'fields') await dropStaleHex(node, subject, json);
  const abis = await neededAbis(node, json);
  const packed = reading(subject, () =>
    PackedTransaction.pack(
      transactionFromJson(json, (account, action, fields) => abis.get(account)!.pack(action, fields)),
      optionalField(json, 'signatures', asList(parseSignature)) ?? [],
      optionalField(json, 'context_free_data', asList(asBytes)),
    ),
  );
  return { packed, wasPacked: false };
}
