// Transactions to and from JSON, for files and the library. A request is read by `variant/transactions.ts`.
import { levelFromJson, type PermissionLevel } from './authority.ts';
import { NO_BYTES, toHex } from './bytes.ts';
import { formatSignature, parseSignature, type Signature } from './crypto/signature.ts';
import { refuse } from './error.ts';
import { asBytes, asList, asObject, asUint, field, type JsonObject, optionalField } from './json-fields.ts';
import { MAX_SIGNATURES_PER_TRANSACTION } from './limits.ts';
import { type Name, parseName } from './name.ts';
import {
  type Compression,
  compressionOf,
  packContextFreeData,
  PackedTransaction,
  packTransaction,
} from './packed-transaction.ts';
import { formatTimeSec, parseTimeSec } from './time.ts';
import type { Action, Extension, Transaction } from './transaction.ts';

/** `data` is hex, or else the decoded fields, with the hex beside them. */
export interface ActionJson {
  readonly account: Name;
  readonly name: Name;
  readonly authorization: readonly PermissionLevel[];
  readonly data: unknown;
  readonly hex_data?: string;
}

export interface TransactionJson extends Omit<
  Transaction,
  'expiration' | 'context_free_actions' | 'actions' | 'transaction_extensions'
> {
  readonly expiration: string;
  readonly context_free_actions: readonly ActionJson[];
  readonly actions: readonly ActionJson[];
  readonly transaction_extensions: readonly (readonly [number, string])[];
}

export interface PackedTransactionJson {
  readonly signatures: readonly string[];
  readonly compression: Compression;
  readonly packed_context_free_data: string;
  readonly packed_trx: string;
}

/** Packs action data that was given as fields. It needs the contract's ABI, which only the caller can find. */
export type ActionDataEncoder = (account: Name, action: Name, fields: unknown) => Uint8Array;

export function actionToJson({ account, name, authorization, data }: Action): ActionJson {
  return { account, name, authorization, data: toHex(data) };
}

export const extensionToJson = ({ type, data }: Extension): [number, string] => [type, toHex(data)];

export function transactionToJson(transaction: Transaction, showAction = actionToJson): TransactionJson {
  return {
    expiration: formatTimeSec(transaction.expiration),
    ref_block_num: transaction.ref_block_num,
    ref_block_prefix: transaction.ref_block_prefix,
    max_net_usage_words: transaction.max_net_usage_words,
    max_cpu_usage_ms: transaction.max_cpu_usage_ms,
    delay_sec: transaction.delay_sec,
    context_free_actions: transaction.context_free_actions.map((action) => showAction(action)),
    actions: transaction.actions.map((action) => showAction(action)),
    transaction_extensions: transaction.transaction_extensions.map(extensionToJson),
  };
}

export function packedTransactionToJson(packed: PackedTransaction): PackedTransactionJson {
  return {
    signatures: packed.signatures.map(formatSignature),
    compression: packed.compression,
    packed_context_free_data: toHex(packed.packedContextFreeData),
    packed_trx: toHex(packed.packedTransaction),
  };
}

export function actionFromJson(value: unknown, encodeData?: ActionDataEncoder): Action {
  const json = asObject(value);
  const account = field(json, 'account', parseName);
  const name = field(json, 'name', parseName);
  const authorization = optionalField(json, 'authorization', asList(levelFromJson)) ?? [];
  const hasOnlyFields = typeof json.data === 'object' && json.hex_data === undefined;
  const data =
    hasOnlyFields && encodeData
      ? field(json, 'data', (fields) => encodeData(account, name, fields))
      : field(json, typeof json.data === 'string' || json.hex_data === undefined ? 'data' : 'hex_data', asBytes);
  return { account, name, authorization, data };
}

/** nodeos writes an extension as a pair, and client libraries as an object. */
export function extensionFromJson(value: unknown): Extension {
  const json = Array.isArray(value) ? { type: value[0] as unknown, data: value[1] as unknown } : asObject(value);
  return { type: field(json, 'type', asUint(16)), data: field(json, 'data', asBytes) };
}

/** As in nodeos, a field that is left out is zero or empty. */
export function transactionFromJson(value: unknown, encodeData?: ActionDataEncoder): Transaction {
  const json = asObject(value);
  const actions = asList((action) => actionFromJson(action, encodeData));
  return {
    expiration: optionalField(json, 'expiration', (time) => asUint(32)(parseTimeSec(time))) ?? 0,
    ref_block_num: optionalField(json, 'ref_block_num', asUint(16)) ?? 0,
    ref_block_prefix: optionalField(json, 'ref_block_prefix', asUint(32)) ?? 0,
    max_net_usage_words: optionalField(json, 'max_net_usage_words', asUint(32)) ?? 0,
    max_cpu_usage_ms: optionalField(json, 'max_cpu_usage_ms', asUint(8)) ?? 0,
    delay_sec: optionalField(json, 'delay_sec', asUint(32)) ?? 0,
    context_free_actions: optionalField(json, 'context_free_actions', actions) ?? [],
    actions: optionalField(json, 'actions', actions) ?? [],
    transaction_extensions: optionalField(json, 'transaction_extensions', asList(extensionFromJson)) ?? [],
  };
}

export function checkSignatureCount(count: number): void {
  if (count <= MAX_SIGNATURES_PER_TRANSACTION) return;
  refuse('tx_too_big', `the transaction has ${count} signatures, and the limit is ${MAX_SIGNATURES_PER_TRANSACTION}`);
}

const asSignatures = asList(parseSignature);

export function signaturesIn(json: JsonObject): Signature[] {
  if (Array.isArray(json.signatures)) checkSignatureCount(json.signatures.length);
  return field(json, 'signatures', asSignatures);
}

/** Each of the last two parts may come packed already, and then keeps its bytes. */
export function assemblePacked(
  signatures: readonly Signature[],
  compression: Compression,
  data: Uint8Array | readonly Uint8Array[],
  transaction: Uint8Array | Transaction,
): PackedTransaction {
  return new PackedTransaction(
    signatures,
    compression,
    data instanceof Uint8Array ? data : packContextFreeData(data, compression),
    transaction instanceof Uint8Array ? transaction : packTransaction(transaction, compression),
  );
}

/** Takes the transaction as `packed_trx`, or unpacked as `transaction`; its context-free data likewise. */
export function packedTransactionFromJson(value: unknown, encodeData?: ActionDataEncoder): PackedTransaction {
  const json = asObject(value);
  const signatures = signaturesIn(json);
  const compression = field(json, 'compression', compressionOf);
  const packedData = optionalField(json, 'packed_context_free_data', asBytes) ?? NO_BYTES;
  const packed = optionalField(json, 'packed_trx', asBytes) ?? NO_BYTES;
  return assemblePacked(
    signatures,
    compression,
    packedData.length ? packedData : (optionalField(json, 'context_free_data', asList(asBytes)) ?? []),
    packed.length ? packed : field(json, 'transaction', (fields) => transactionFromJson(fields, encodeData)),
  );
}
