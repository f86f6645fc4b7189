import { findRow, hasTable, type Range, scanIndex, scanRows, type State, type TableId } from '@oribi/chain';
import {
  type AbiTable,
  type JsonObject,
  type Name,
  nameToBigInt,
  quoted,
  refuse,
  toHex,
  variant,
} from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { abiOf, queriedAccount, rowToJson, serializerOf } from '../abis.ts';
import { pageOf } from '../page.ts';
import { flagParam, nameParam, readParams, textParam, limitParam } from '../params.ts';
import { keyTypeNamed, parseNameKey, parseUint64 } from './table-keys.ts';

const DEFAULT_LIMIT = 10;
/** The last four bits of a table's name number its secondary indexes. */
const INDEX_BITS = 0xfn;
/** From the primary index on. As in nodeos, the start of a word is enough. */
const POSITION_WORDS = [
  /^(|first|primary|one)$/,
  /^(sec|two$)/,
  /^(ter|th)/,
  /^fou/,
  /^fi/,
  /^six/,
  /^sev/,
  /^eig/,
  /^nin/,
  /^ten/,
];

interface Query {
  readonly code: Name;
  readonly scope: string;
  readonly table: Name;
  readonly position: string;
  readonly keyType: string;
  readonly encoding: string;
  readonly bounds: Bounds;
  readonly limit: number;
  readonly isDecoded: boolean;
  readonly showsPayer: boolean;
}

type Bounds = Required<Range<string>>;

/** One step along an index. A secondary key may have no row. */
interface Entry {
  readonly payer: Name;
  readonly value: Uint8Array | undefined;
  keyText(): string;
}

export interface TableRows {
  readonly rows: unknown[];
  readonly more: boolean;
  readonly next_key: string;
}

export function boundsIn(params: JsonObject): Bounds {
  const [lower, upper] = [textParam(params, 'lower_bound'), textParam(params, 'upper_bound')];
  return { lower, upper, isReversed: flagParam(params, 'reverse') };
}

/** An empty bound is none. */
export function rangeOf<Key>({ lower, upper, isReversed }: Bounds, parse: (text: string) => Key): Range<Key> {
  return { lower: lower ? parse(lower) : undefined, upper: upper ? parse(upper) : undefined, isReversed };
}

export function declaredTable(state: State, code: Name, table: Name): AbiTable {
  queriedAccount(state, code);
  const tables = abiOf(state, code)?.tables ?? [];
  const declared = tables.find(({ name }) => name === table);
  if (declared) return declared;
  const others = tables.map(({ name }) => name).join(', ') || 'none';
  refuse('contract_table_query_exception', `the ABI of ${code} has no table ${quoted(table)}: it has ${others}`);
}

export function tableQueryOf(params: JsonObject): Query {
  // nodeos reads this one, and then has no use for it.
  textParam(params, 'table_key');
  return {
    code: nameParam(params, 'code'),
    scope: textParam(params, 'scope'),
    table: nameParam(params, 'table'),
    position: textParam(params, 'index_position'),
    keyType: textParam(params, 'key_type'),
    encoding: textParam(params, 'encode_type'),
    bounds: boundsIn(params),
    limit: limitParam(params, DEFAULT_LIMIT),
    isDecoded: flagParam(params, 'json'),
    showsPayer: flagParam(params, 'show_payer'),
  };
}

/** From 1, which is the primary index. */
function positionOf(text: string): bigint {
  const number = variant.uint64OfText(text);
  if (number !== undefined) return number;
  const index = POSITION_WORDS.findIndex((word) => word.test(text));
  if (index >= 0) return BigInt(index + 1);
  refuse('contract_table_query_exception', `${quoted(text)} is not an index_position, such as 2 or "secondary"`);
}

const idOf = ({ code, scope, table }: Query): TableId => ({
  code,
  scope: parseUint64(scope),
  table: nameToBigInt(table),
});

function* byPrimaryKey(state: State, query: Query): Generator<Entry> {
  const { index_type } = declaredTable(state, query.code, query.table);
  if (index_type !== 'i64' && query.keyType !== 'i64' && query.keyType !== 'name') {
    refuse('contract_table_query_exception', `the table's index_type is ${quoted(index_type)}, and must be "i64"`);
  }
  const id = idOf(query);
  if (!hasTable(state, id)) return;
  const range = rangeOf(query.bounds, query.keyType === 'name' ? parseNameKey : parseUint64);
  for (const { primaryKey, payer, value } of scanRows(state, id, range)) {
    yield { payer, value, keyText: () => String(primaryKey) };
  }
}

function* bySecondaryKey(state: State, query: Query, position: bigint): Generator<Entry> {
  const type = keyTypeNamed(query.keyType, query.encoding);
  const id = idOf(query);
  const index = { ...id, table: id.table | ((position - 2n) & INDEX_BITS) };
  if (!hasTable(state, id) || !hasTable(state, index)) return;
  const range = rangeOf(query.bounds, type.parse);
  for (const { primaryKey, secondaryKey, payer } of scanIndex(state, index, type.kind, range)) {
    yield { payer, value: findRow(state, id, primaryKey)?.value, keyText: () => type.format(secondaryKey) };
  }
}

function entriesOf(state: State, query: Query): Generator<Entry> {
  const { code, table } = query;
  queriedAccount(state, code);
  if (nameToBigInt(table) & INDEX_BITS) {
    refuse('contract_table_query_exception', `the table name ${table} has 13 characters, and the limit is 12`);
  }
  const position = positionOf(query.position);
  return position < 2n ? byPrimaryKey(state, query) : bySecondaryKey(state, query, position);
}

/** All the rows within a request's bounds. Pages cannot give that: they overlap where a secondary key repeats. */
export function* everyTableRow(state: State, params: JsonObject): Generator<unknown> {
  const query = tableQueryOf(params);
  const serializer = serializerOf(state, query.code);
  for (const { value } of entriesOf(state, query)) if (value) yield rowToJson(serializer, query.table, value);
}

/** The answer to `get_table_rows`. */
export function tableRows(state: State, query: Query): TableRows {
  const { code, table } = query;
  const entries = entriesOf(state, query);
  const serializer = serializerOf(state, code);
  const { rows, next } = pageOf(entries, query.limit, ({ value, payer }) => {
    if (!value) return undefined;
    const data = query.isDecoded ? rowToJson(serializer, table, value) : toHex(value);
    return query.showsPayer ? { data, payer } : data;
  });
  return { rows, more: next !== undefined, next_key: next?.keyText() ?? '' };
}

export async function getTableRows(body: string, node: RelayNode): Promise<TableRows> {
  const query = readParams(body, tableQueryOf);
  return tableRows(await node.pending.state(), query);
}
