// Reading tables from outside a contract. Bounds are inclusive, and each scan is lazy, so a page costs only its rows.
import { type Name, nameFromBigInt, nameToBigInt } from '@oribi/protocol';
import type { IndexKind } from '@oribi/vm';
import { AFTER_ALL, fromByteString, primaryKeyOf, tableKey, toByteString, uint64At, uint64Key } from '../state/keys.ts';
import type { State } from '../state/state.ts';
import { entryKeyOf, indexPrefix, sortableKey } from '../state/secondary-order.ts';

export interface TableId {
  readonly code: Name;
  readonly scope: bigint;
  /** For a secondary index, the table's name with the index's number in its last four bits. */
  readonly table: bigint;
}

export interface Range<Bound> {
  readonly lower?: Bound;
  readonly upper?: Bound;
  readonly isReversed?: boolean;
}

export interface TableRow {
  readonly primaryKey: bigint;
  readonly payer: Name;
  readonly value: Uint8Array;
}

export interface TableSummary {
  readonly scope: Name;
  readonly table: Name;
  readonly payer: Name;
  readonly entryCount: number;
}

const keyOf = ({ code, scope, table }: TableId): string => tableKey(nameToBigInt(code), scope, table);

function span<Bound>(
  prefix: string,
  { lower, upper, isReversed }: Range<Bound>,
  spell: (bound: Bound) => string,
): [string, string, boolean?] {
  const suffix = (bound: Bound | undefined): string => (bound === undefined ? '' : spell(bound));
  return [prefix + suffix(lower), prefix + suffix(upper) + AFTER_ALL, isReversed];
}

export const hasTable = (state: State, id: TableId): boolean => state.records.tables.has(keyOf(id));

export function findRow(state: State, id: TableId, primaryKey: bigint): TableRow | undefined {
  const row = state.records.rows.get(keyOf(id) + uint64Key(primaryKey));
  return row && { primaryKey, payer: row.payer, value: fromByteString(row.value) };
}

export function* scanRows(state: State, id: TableId, range: Range<bigint> = {}): Generator<TableRow> {
  const { rows } = state.records;
  for (const key of rows.keysBetween(...span(keyOf(id), range, uint64Key))) {
    const { payer, value } = rows.get(key)!;
    yield { primaryKey: primaryKeyOf(key), payer, value: fromByteString(value) };
  }
}

/** Secondary keys, in the bounds and the result, are their bytes as they lie in a contract's memory. */
export function* scanIndex(
  state: State,
  id: TableId,
  kind: IndexKind,
  range: Range<Uint8Array> = {},
): Generator<{ primaryKey: bigint; secondaryKey: Uint8Array; payer: Name }> {
  const bounds = span(indexPrefix(kind, keyOf(id)), range, (key) => sortableKey(kind, toByteString(key)));
  for (const key of state.indexes.secondaryOrder.keysBetween(...bounds)) {
    const { payer, value } = state.records.secondaryKeys.get(entryKeyOf(key))!;
    yield { primaryKey: primaryKeyOf(key), secondaryKey: fromByteString(value), payer };
  }
}

/** A contract's tables, by scope and then by name. The bounds are scopes. */
export function* scanTables(state: State, code: Name, range: Range<bigint> = {}): Generator<TableSummary> {
  const { tables } = state.records;
  for (const key of tables.keysBetween(...span(uint64Key(nameToBigInt(code)), range, uint64Key))) {
    const table = tables.get(key)!;
    yield { scope: nameFromBigInt(uint64At(key, 8)), table: nameFromBigInt(uint64At(key, 16)), ...table };
  }
}
