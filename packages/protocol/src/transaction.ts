import { type PermissionLevel, permissionLevelCodec } from './authority.ts';
import type { Codec } from './binary/codec.ts';
import { type Checksum256, fromHex } from './bytes.ts';
import { Reader } from './binary/reader.ts';
import type { Name } from './name.ts';

export interface Action {
  readonly account: Name;
  readonly name: Name;
  readonly authorization: readonly PermissionLevel[];
  readonly data: Uint8Array;
}

export interface Extension {
  readonly type: number;
  readonly data: Uint8Array;
}

/** The type of the extension that tells who sent a deferred transaction. */
export const GENERATION_CONTEXT_EXTENSION = 0;

/** Transaction as proof of stake: a recent block, named so that the transaction is void on any other branch. */
export interface Tapos {
  readonly ref_block_num: number;
  readonly ref_block_prefix: number;
}

export interface Transaction extends Tapos {
  /** Seconds since 1970. */
  readonly expiration: number;
  readonly max_net_usage_words: number;
  readonly max_cpu_usage_ms: number;
  readonly delay_sec: number;
  readonly context_free_actions: readonly Action[];
  readonly actions: readonly Action[];
  readonly transaction_extensions: readonly Extension[];
}

// These three are on every transaction's path, so they are spelled out: V8 runs that faster than `struct`.
export const actionCodec: Codec<Action> = {
  read: (reader) => ({
    account: reader.name(),
    name: reader.name(),
    authorization: reader.list(permissionLevelCodec.read),
    data: reader.bytes(),
  }),
  write: (writer, { account, name, authorization, data }) =>
    writer.name(account).name(name).list(authorization, permissionLevelCodec.write).bytes(data),
};

export const extensionCodec: Codec<Extension> = {
  read: (reader) => ({ type: reader.uint16(), data: reader.bytes() }),
  write: (writer, { type, data }) => writer.uint16(type).bytes(data),
};

export const transactionCodec: Codec<Transaction> = {
  read: (reader) => ({
    expiration: reader.uint32(),
    ref_block_num: reader.uint16(),
    ref_block_prefix: reader.uint32(),
    max_net_usage_words: reader.varuint32(),
    max_cpu_usage_ms: reader.uint8(),
    delay_sec: reader.varuint32(),
    context_free_actions: reader.list(actionCodec.read),
    actions: reader.list(actionCodec.read),
    transaction_extensions: reader.list(extensionCodec.read),
  }),
  write: (writer, transaction) =>
    writer
      .uint32(transaction.expiration)
      .uint16(transaction.ref_block_num)
      .uint32(transaction.ref_block_prefix)
      .varuint32(transaction.max_net_usage_words)
      .uint8(transaction.max_cpu_usage_ms)
      .varuint32(transaction.delay_sec)
      .list(transaction.context_free_actions, actionCodec.write)
      .list(transaction.actions, actionCodec.write)
      .list(transaction.transaction_extensions, extensionCodec.write),
};

/** A transaction with no limits of its own, no delay and no extensions, unless `fields` gives them. */
export function makeTransaction(
  fields: Pick<Transaction, 'expiration' | 'actions'> & Tapos & Partial<Transaction>,
): Transaction {
  return {
    expiration: fields.expiration,
    ref_block_num: fields.ref_block_num,
    ref_block_prefix: fields.ref_block_prefix,
    max_net_usage_words: fields.max_net_usage_words ?? 0,
    max_cpu_usage_ms: fields.max_cpu_usage_ms ?? 0,
    delay_sec: fields.delay_sec ?? 0,
    context_free_actions: fields.context_free_actions ?? [],
    actions: fields.actions,
    transaction_extensions: fields.transaction_extensions ?? [],
  };
}

export function taposOf(blockId: Checksum256): Tapos {
  return {
    ref_block_num: parseInt(blockId.slice(4, 8), 16),
    ref_block_prefix: new Reader(fromHex(blockId.slice(16, 24))).uint32(),
  };
}
