// Every kind of record that the state holds, and every index over them. To add a kind, give it a type and a codec in
// records.ts and a line here: it is then `state.records.NAME`, and is cloned, undone and stored like the others.
// Chains that exist get its first values in from-format-1.ts. A key has at most 254 bytes.
import { type Codec, codecs } from '@oribi/protocol';
import { authorizerKeysOf, type ByteString, dueKey, senderKey, TABLE_KEY_BYTES } from './keys.ts';
import * as records from './records.ts';
import { chainResourcesCodec } from './resource-records.ts';
import { INDEX_PREFIX_BYTES, orderKeyOf } from './secondary-order.ts';

/**
 * The start that a key shares with all the keys that a seek from it may reach: one table, or one account. No seek
 * leaves its group, because that is all that another chain's API can answer.
 */
export type Grouping = (key: ByteString) => ByteString;

const firstBytes =
  (count: number): Grouping =>
  (key) =>
    key.slice(0, count);
const firstWord: Grouping = (key) => key.slice(0, key.indexOf(' ') + 1);
/** For the chain's own queues, which are read from one end. */
const oneGroup: Grouping = () => '';
/** For a kind that is only looked up. */
const noGroup: Grouping = (key) => key;

export interface RecordKind<Value = unknown> {
  /** Starts the kind's keys in the store, and so never changes. */
  readonly letter: string;
  readonly codec: Codec<Value>;
  readonly groupOf: Grouping;
}

const kind = <Value>(letter: string, codec: Codec<Value>, groupOf = noGroup): RecordKind<Value> => ({
  letter,
  codec,
  groupOf,
});

export const RECORD_KINDS = {
  globals: kind('g', records.globalsCodec),
  counters: kind('n', codecs.safeInt64),
  resources: kind('e', chainResourcesCodec),
  accounts: kind('a', records.accountCodec),
  usage: kind('u', records.usageCodec),
  abis: kind('b', codecs.bytes),
  codes: kind('c', records.codeCodec),
  permissions: kind('p', records.permissionCodec, firstWord),
  permissionsUsedMs: kind('q', codecs.safeInt64),
  links: kind('l', records.linkCodec, firstWord),
  tables: kind('t', records.tableCodec, firstBytes(8)),
  rows: kind('r', records.rowCodec, firstBytes(TABLE_KEY_BYTES)),
  secondaryKeys: kind('k', records.rowCodec, firstBytes(INDEX_PREFIX_BYTES)),
  scheduled: kind('s', records.scheduledCodec, oneGroup),
  /** RAM that replaced deferred transactions leaked, which REPLACE_DEFERRED gives back. */
  leakedRam: kind('m', codecs.safeInt64, oneGroup),
  /** The id of each of the last 65,536 blocks, for TaPoS. */
  blockIds: kind('x', records.blockIdCodec),
  /** The expiration and id of each transaction, a block's worth to a record, under the last of their expirations. */
  seenByBlock: kind('d', records.byteStringCodec, oneGroup),
};

export type KindName = keyof typeof RECORD_KINDS;
export type ValueOf<Kind extends KindName> =
  (typeof RECORD_KINDS)[Kind] extends RecordKind<infer Value> ? Value : never;

/** An index has keys and no values. The state keeps it in step with the records that it is `of`. */
export interface IndexDefinition {
  readonly letter: string;
  readonly of: KindName;
  readonly groupOf: Grouping;
  keysOf(key: ByteString, value: unknown): ByteString[];
}

const index = <Kind extends KindName>(
  letter: string,
  of: Kind,
  groupOf: Grouping,
  keysOf: (key: ByteString, value: ValueOf<Kind>) => ByteString[],
): IndexDefinition => ({ letter, of, groupOf, keysOf });

export const INDEXES = {
  secondaryOrder: index('K', 'secondaryKeys', firstBytes(INDEX_PREFIX_BYTES), (key, row) => [
    orderKeyOf(key, row.value),
  ]),
  scheduledBySender: index('S', 'scheduled', firstWord, (id, { sender, senderId }) => [
    senderKey(sender, senderId) + id,
  ]),
  scheduledByDue: index('T', 'scheduled', oneGroup, (id, { dueMs, serial }) => [dueKey(dueMs, serial) + id]),
  permissionsByName: index('N', 'permissions', firstWord, (_, { account, name }) => [`${name} ${account}`]),
  permissionsByAuthorizer: index('P', 'permissions', firstWord, (key, { authority }) =>
    authorizerKeysOf(key, authority),
  ),
};

export type IndexName = keyof typeof INDEXES;

/** A state holds a kind and an index alike: as a set of keys. */
export const SETS = { ...RECORD_KINDS, ...INDEXES };
export type SetName = keyof typeof SETS;
export const SET_NAMES = Object.keys(SETS) as SetName[];
export const KIND_NAMES = Object.keys(RECORD_KINDS) as KindName[];

export const INDEXES_OF = Object.fromEntries(
  SET_NAMES.map((name) => [name, Object.entries(INDEXES).filter(([, { of }]) => of === name)]),
) as Record<SetName, [IndexName, IndexDefinition][]>;
