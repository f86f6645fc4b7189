// A transaction in a request, as nodeos's abi_serializer::from_variant reads it.
import type { PermissionLevel } from '../authority.ts';
import { NO_BYTES } from '../bytes.ts';
import { refuse } from '../error.ts';
import { asBytes, asList, asObject, expected, field, isJsonObject, type JsonObject } from '../json-fields.ts';
import { marketHint } from '../market-hint.ts';
import type { Name } from '../name.ts';
import { type Compression, COMPRESSIONS, type PackedTransaction } from '../packed-transaction.ts';
import { assemblePacked, signaturesIn } from '../transaction-json.ts';
import type { Action, Extension, Transaction } from '../transaction.ts';
import { toTimeSec } from './times.ts';
import { member, toInt, toName, toUint } from './values.ts';

/** Packs an action's fields by its contract's ABI. It gives undefined if no ABI describes the action. */
export type FieldPacker = (account: Name, action: Name, fields: JsonObject) => Uint8Array | undefined;

function toLevel(value: unknown): PermissionLevel {
  const json = asObject(value);
  return { actor: member(json, 'actor', toName, ''), permission: member(json, 'permission', toName, '') };
}

/** For a route that asks no ABI: `data` is hex, and any field may be left out. */
export function toRawAction(value: unknown): Action {
  const json = asObject(value);
  return {
    account: member(json, 'account', toName, ''),
    name: member(json, 'name', toName, ''),
    authorization: member(json, 'authorization', asList(toLevel), []),
    data: member(json, 'data', asBytes, NO_BYTES),
  };
}

/** `data` is hex, or fields by name. `hex_data` counts only where `data` cannot be used. */
export function toAction(value: unknown, pack: FieldPacker): Action {
  const json = asObject(value);
  const [account, name] = [field(json, 'account', toName), field(json, 'name', toName)];
  const authorization = member(json, 'authorization', asList(toLevel), []);
  const data =
    field(json, 'data', (given) => {
      if (typeof given === 'string') return asBytes(given);
      return isJsonObject(given) ? pack(account, name, given) : undefined;
    }) ?? hexIn(json, 'hex_data');
  if (data) return { account, name, authorization, data };
  const fault = isJsonObject(json.data) ? 'no ABI describes it' : 'it is neither hex nor an object of fields';
  refuse(
    'packed_transaction_type_exception',
    `the data of ${account}::${name} cannot be packed: ${fault}.${marketHint(account, name)}`,
  );
}

/** Anything but text, and empty text too, counts as left out. */
const hexIn = (json: JsonObject, name: string): Uint8Array | undefined =>
  typeof json[name] === 'string' && json[name] !== '' ? field(json, name, asBytes) : undefined;

function toExtension(value: unknown): Extension {
  const [type = 0, data = ''] = Array.isArray(value) ? (value as unknown[]) : expected('a pair [type, hex]', value);
  return { type: toUint(16)(type), data: asBytes(data) };
}

export function toTransaction(value: unknown, readAction: (value: unknown) => Action): Transaction {
  const json = asObject(value);
  return {
    expiration: member(json, 'expiration', toTimeSec, 0),
    ref_block_num: member(json, 'ref_block_num', toUint(16), 0),
    ref_block_prefix: member(json, 'ref_block_prefix', toUint(32), 0),
    max_net_usage_words: member(json, 'max_net_usage_words', toUint(32), 0),
    max_cpu_usage_ms: member(json, 'max_cpu_usage_ms', toUint(8), 0),
    delay_sec: member(json, 'delay_sec', toUint(32), 0),
    context_free_actions: member(json, 'context_free_actions', asList(readAction), []),
    actions: member(json, 'actions', asList(readAction), []),
    transaction_extensions: member(json, 'transaction_extensions', asList(toExtension), []),
  };
}

/** An enum is its name, or whatever converts to its number. */
function toCompression(value: unknown): Compression {
  const named = COMPRESSIONS.find((name) => name === value);
  if (named) return named;
  const isNumeric = value !== undefined && (typeof value !== 'string' || /^[+-]?\d+$/.test(value));
  return (isNumeric ? COMPRESSIONS[toInt(32)(value)] : undefined) ?? expected('"none" (0) or "zlib" (1)', value);
}

/** Whether the transaction comes as bytes, and so needs no ABI. */
export const hasPackedTrx = (json: JsonObject): boolean =>
  typeof json.packed_trx === 'string' && json.packed_trx !== '';

export function toPackedTransaction(value: unknown, pack: FieldPacker): PackedTransaction {
  const json = asObject(value);
  const signatures = signaturesIn(json);
  const compression = field(json, 'compression', toCompression);
  return assemblePacked(
    signatures,
    compression,
    hexIn(json, 'packed_context_free_data') ?? member(json, 'context_free_data', asList(asBytes), []),
    hexIn(json, 'packed_trx') ??
      field(json, 'transaction', (fields) => toTransaction(fields, (action) => toAction(action, pack))),
  );
}
