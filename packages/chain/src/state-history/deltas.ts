// A block's `table_delta[]`: what it changed, or for the first block that a node has, the whole state.
import { Writer } from '@oribi/protocol';
import type { AppliedBlock } from '../block/applied-block.ts';
import { toByteString } from '../state/keys.ts';
import { everyRow, readRowChanges } from './row-changes.ts';
import { keyBytesOf, TABLE_NAMES } from './tables.ts';

/** Gathers rows by table. Within one, removals come first, since a row may be replaced by another under its key. */
export class Deltas {
  sizeBytes = 0;
  private readonly tables: ({ count: number; removed: Writer; present: Writer } | undefined)[] = [];

  static of(rowChanges: Uint8Array): Deltas {
    const deltas = new Deltas();
    for (const change of readRowChanges(rowChanges))
      deltas.add(change.table, change.later ?? change.earlier!, change.later !== undefined);
    return deltas;
  }

  static ofRemovals(rowChanges: Uint8Array): Deltas {
    const deltas = new Deltas();
    for (const change of readRowChanges(rowChanges))
      if (!change.later) deltas.add(change.table, change.earlier!, false);
    return deltas;
  }

  add(table: number, row: Uint8Array, isPresent: boolean): void {
    const rows = (this.tables[table] ??= { count: 0, removed: new Writer(), present: new Writer() });
    rows.count++;
    (isPresent ? rows.present : rows.removed).bool(isPresent).bytes(row);
    this.sizeBytes += row.length;
  }

  pack(): Uint8Array {
    const writer = new Writer(Math.ceil(this.sizeBytes * 1.25) + 128).varuint32(this.tables.filter(Boolean).length);
    for (const [table, rows] of this.tables.entries()) {
      if (!rows) continue;
      writer.uint8(0).string(TABLE_NAMES[table]!).varuint32(rows.count);
      writer.raw(rows.removed.finish()).raw(rows.present.finish());
    }
    return writer.finish();
  }
}

const identityOf = (table: number, row: Uint8Array): string =>
  String.fromCharCode(table) + toByteString(row.subarray(0, keyBytesOf(table)));

/** The rows as they stood after an earlier block: those of a later state, less what the blocks between did. */
export class Rewinding {
  /** Of the earlier values that it holds. */
  sizeBytes = 0;
  private readonly earlierRows = new Map<string, Uint8Array | undefined>();

  /** Give it the blocks between oldest first, since the first to touch a row knows what it was. */
  undo(rowChanges: Uint8Array): void {
    const firstTouched = new Map<string, Uint8Array | undefined>();
    for (const change of readRowChanges(rowChanges)) {
      const identity = identityOf(change.table, change.later ?? change.earlier!);
      if (this.earlierRows.has(identity)) continue;
      // A copy, so that one row does not keep its whole block's record alive.
      const { earlier } = change;
      firstTouched.set(identity, earlier ? new Uint8Array(earlier) : firstTouched.get(identity));
    }
    for (const [identity, row] of firstTouched) {
      this.earlierRows.set(identity, row);
      this.sizeBytes += identity.length + (row?.length ?? 0);
    }
  }

  *rows(last: AppliedBlock): Generator<[table: number, row: Uint8Array]> {
    for (const [table, row] of everyRow(last)) if (!this.earlierRows.has(identityOf(table, row))) yield [table, row];
    for (const [identity, row] of this.earlierRows) if (row) yield [identity.charCodeAt(0), row];
  }
}
