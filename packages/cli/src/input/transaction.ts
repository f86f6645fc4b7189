import {
  asBytes,
  asList,
  asObject,
  isJsonObject,
  isName,
  type JsonObject,
  type Name,
  optionalField,
  OribiError,
  PackedTransaction,
  packedTransactionFromJson,
  parseSignature,
  tidyDocument,
  transactionFromJson,
} from '@oribi/protocol';
import { type ContractAbi, contractAbi } from '../api/abis.ts';
import type { NodeClient } from '../api/client.ts';
import { warn } from '../frame/terminal.ts';
import { isInlineJson, jsonArgument, reading } from './json-argument.ts';
import { withoutEnvelope } from './transaction-envelope.ts';
import { type OnEdit, settleTwofoldData } from './twofold-data.ts';

export interface GivenTransaction {
  readonly packed: PackedTransaction;
  /** It came as `packed_trx`, not as fields. */
  readonly wasPacked: boolean;
}

const OUTER_FIELDS = ['signatures', 'context_free_data', 'compression', 'packed_context_free_data', 'packed_trx'];
const transactionFields = (): string[] => [...Object.keys(transactionFromJson({})), ...OUTER_FIELDS];
const asTransactionJson = (given: unknown): JsonObject =>
  asObject(tidyDocument(withoutEnvelope(given), transactionFields()));
const asTransactionList = (given: unknown): JsonObject[] =>
  asList(asTransactionJson)(isJsonObject(given) ? [given] : given);

const ACTION_FIELDS = ['account', 'name', 'authorization', 'data', 'hex_data'];

/** By their places, such as `actions[0]`. */
function actionsIn(json: JsonObject): Map<string, JsonObject> {
  const placed = ['context_free_actions', 'actions'].flatMap((list) =>
    [json[list]]
      .flat()
      .flatMap((action, index) => (isJsonObject(action) ? [[`${list}[${index}]`, action] as const] : [])),
  );
  return new Map(placed);
}

/** The ABIs of the actions whose data is given only as fields. Hex needs no node, so it can be signed offline. */
async function neededAbis(node: NodeClient, json: JsonObject): Promise<Map<Name, ContractAbi>> {
  const abis = new Map<Name, ContractAbi>();
  for (const { account, data, hex_data } of actionsIn(json).values()) {
    if (typeof data !== 'object' || hex_data !== undefined || !isName(account) || abis.has(account)) continue;
    abis.set(account, await contractAbi(node, account));
  }
  return abis;
}

/** A transaction as JSON or a file: signed or not, packed or not, its action data as hex or as fields. */
export async function transactionArgument(
  node: NodeClient,
  text: string,
  onEdit: OnEdit = 'refuse',
): Promise<GivenTransaction> {
  const subject = isInlineJson(text) ? 'the transaction' : text;
  return transactionOf(node, subject, jsonArgument(subject, text, asTransactionJson), onEdit);
}

/** One transaction or a list of them, each in any of those forms. */
export async function transactionsArgument(node: NodeClient, text: string): Promise<PackedTransaction[]> {
  const subject = isInlineJson(text) ? 'the transactions' : text;
  const transactions: PackedTransaction[] = [];
  for (const [index, json] of jsonArgument(subject, text, asTransactionList).entries()) {
    transactions.push((await transactionOf(node, `${subject}[${index}]`, json, 'fields')).packed);
  }
  return transactions;
}

async function transactionOf(
  node: NodeClient,
  subject: string,
  json: JsonObject,
  onEdit: OnEdit,
): Promise<GivenTransaction> {
  if ('packed_trx' in json) {
    const packed = reading(subject, () => packedTransactionFromJson({ signatures: [], compression: 'none', ...json }));
    const beside = ['actions', 'transaction'].find((name) => name in json);
    if (beside && json.packed_trx)
      warn(`${subject}: only "packed_trx" is read, so an edit to "${beside}" does not count`);
    return { packed, wasPacked: true };
  }
  if (!('actions' in json))
    throw new OribiError(
      'invalid_argument',
      `${subject}: a transaction has "actions" or "packed_trx", and this has neither`,
    );
  const actions = actionsIn(json);
  for (const [place, action] of actions) reading(`${subject}: ${place}`, () => tidyDocument(action, ACTION_FIELDS));
  await settleTwofoldData(node, subject, actions, onEdit, Array.isArray(json.signatures) && json.signatures.length > 0);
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
