import { refuse } from '@oribi/protocol';
import type { ByteString } from '../state/keys.ts';

export const NO_ITERATOR = -1;

export interface Position {
  readonly table: ByteString;
  readonly key: ByteString;
}

/** Hands out iterators in nodeos's order, since a contract can see and print their numbers. */
export class Iterators {
  private readonly tables: ByteString[] = [];
  private readonly endOfTable = new Map<ByteString, number>();
  private readonly positions: (Position | undefined)[] = [];
  private readonly iteratorOfKey = new Map<ByteString, number>();

  end(table: ByteString): number {
    let end = this.endOfTable.get(table);
    if (end === undefined) this.endOfTable.set(table, (end = -1 - this.tables.push(table)));
    return end;
  }

  at(table: ByteString, key: ByteString): number {
    let iterator = this.iteratorOfKey.get(key);
    if (iterator === undefined) this.iteratorOfKey.set(key, (iterator = this.positions.push({ table, key }) - 1));
    return iterator;
  }

  tableEndingAt(end: number): ByteString {
    return this.tables[-2 - end] ?? refuse('invalid_table_iterator', `the iterator ${end} is the end of no table`);
  }

  position(iterator: number): Position {
    if (iterator < NO_ITERATOR)
      refuse('table_operation_not_permitted', `the iterator ${iterator} is the end of a table, not a row`);
    if (iterator === NO_ITERATOR || iterator >= this.positions.length)
      refuse('invalid_table_iterator', `the iterator ${iterator} points at nothing`);
    return (
      this.positions[iterator] ?? refuse('table_operation_not_permitted', `the row at iterator ${iterator} was removed`)
    );
  }

  forget(iterator: number): void {
    this.iteratorOfKey.delete(this.position(iterator).key);
    this.positions[iterator] = undefined;
  }

  /** A table that is made again is another table, with another end. */
  forgetTable(table: ByteString): void {
    this.endOfTable.delete(table);
  }
}
