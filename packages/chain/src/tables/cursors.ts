import type { TableCursors } from '@oribi/vm';
import { AFTER_ALL, type ByteString, primaryKeyOf } from '../state/keys.ts';
import type { KeyOrder, Records } from '../state/record-set.ts';
import type { Row } from '../state/records.ts';
import { type Iterators, NO_ITERATOR, type Position } from './iterators.ts';
import type { TableAccess } from './table-access.ts';

/** Walking a table, which is the same for rows and for a secondary index once each says how it is ordered. */
export abstract class Cursors implements TableCursors {
  protected readonly iterators: Iterators;

  constructor(
    protected readonly access: TableAccess,
    protected readonly entries: Records<Row>,
    protected readonly order: KeyOrder,
  ) {
    this.iterators = access.newIterators();
  }

  protected abstract prefixOf(table: ByteString): ByteString;
  protected abstract toOrderKey(entryKey: ByteString): ByteString;
  protected abstract toEntryKey(orderKey: ByteString): ByteString;
  abstract remove(iterator: number): void;

  /** The iterator for a key that a search of `order` gave, or `otherwise` if the table has none. */
  private land(table: ByteString, orderKey: ByteString | undefined, otherwise: number): number {
    return orderKey === undefined ? otherwise : this.iterators.at(table, this.toEntryKey(orderKey));
  }

  /** The first entry from `suffix` on, which must also start with it if `isExact`. */
  protected seek(table: ByteString | undefined, suffix: ByteString, isExact = false): number {
    if (table === undefined) return NO_ITERATOR;
    const wanted = this.prefixOf(table) + suffix;
    const found = this.order.keyFrom(wanted);
    return this.land(table, isExact && !found?.startsWith(wanted) ? undefined : found, this.iterators.end(table));
  }

  /** An entry shows that its table exists, which spares a look-up. */
  protected findEntry(table: ByteString, primaryKey: ByteString): number {
    const key = this.prefixOf(table) + primaryKey;
    const isFound = this.entries.has(key);
    if (!isFound && !this.access.has(table)) return NO_ITERATOR;
    const end = this.iterators.end(table);
    return isFound ? this.iterators.at(table, key) : end;
  }

  protected entryAt(iterator: number): Row {
    return this.entries.get(this.iterators.position(iterator).key)!;
  }

  protected ownPosition(iterator: number): Position {
    this.access.checkWritable();
    const position = this.iterators.position(iterator);
    this.access.checkOwn(position.table);
    return position;
  }

  next(iterator: number): number {
    if (iterator < NO_ITERATOR) return NO_ITERATOR;
    const { table, key } = this.iterators.position(iterator);
    return this.land(table, this.order.keyAfter(this.toOrderKey(key)), this.iterators.end(table));
  }

  previous(iterator: number): number {
    if (iterator < NO_ITERATOR) {
      const table = this.iterators.tableEndingAt(iterator);
      return this.land(table, this.order.keyBefore(this.prefixOf(table) + AFTER_ALL), NO_ITERATOR);
    }
    const { table, key } = this.iterators.position(iterator);
    return this.land(table, this.order.keyBefore(this.toOrderKey(key)), NO_ITERATOR);
  }

  end(code: bigint, scope: bigint, name: bigint): number {
    const table = this.access.find(code, scope, name);
    return table === undefined ? NO_ITERATOR : this.iterators.end(table);
  }

  primaryKey(iterator: number): bigint {
    return primaryKeyOf(this.iterators.position(iterator).key);
  }
}
