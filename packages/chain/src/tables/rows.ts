import type { Name } from '@oribi/protocol';
import type { RowHost } from '@oribi/vm';
import { RAM_BYTES } from '../ram.ts';
import { AFTER_ALL, type ByteString, copyByteString, tableKey, toByteString, uint64Key } from '../state/keys.ts';
import { Cursors } from './cursors.ts';
import { refuseTakenKey, type TableAccess } from './table-access.ts';

const ramBytesOf = (value: { length: number }): number => RAM_BYTES.row + value.length;

/** The rows of every table, by primary key. */
export class Rows extends Cursors implements RowHost {
  constructor(access: TableAccess) {
    const { rows } = access.user.state.records;
    super(access, rows, rows);
  }

  protected prefixOf(table: ByteString): ByteString {
    return table;
  }

  protected toOrderKey(entryKey: ByteString): ByteString {
    return entryKey;
  }

  protected toEntryKey(orderKey: ByteString): ByteString {
    return orderKey;
  }

  store(scope: bigint, name: bigint, payer: Name, primaryKey: bigint, value: Uint8Array): number {
    this.access.checkWritable();
    const table = this.access.addEntry(scope, name, payer, ramBytesOf(value));
    const key = table + uint64Key(primaryKey);
    if (this.entries.has(key)) refuseTakenKey(primaryKey);
    this.entries.replace(key, undefined, { payer, value: toByteString(value) });
    this.iterators.end(table);
    return this.iterators.at(table, key);
  }

  update(iterator: number, wantedPayer: Name, value: Uint8Array): void {
    const { key } = this.ownPosition(iterator);
    const row = this.entries.get(key)!;
    const payer = this.access.rebill(row, wantedPayer, ramBytesOf(row.value), ramBytesOf(value));
    this.entries.replace(key, row, { payer, value: toByteString(value) });
  }

  remove(iterator: number): void {
    const { table, key } = this.ownPosition(iterator);
    const row = this.entries.get(key)!;
    this.entries.replace(key, row, undefined);
    this.access.removeEntry(table, row.payer, ramBytesOf(row.value));
    this.iterators.forget(iterator);
  }

  read(iterator: number, target: Uint8Array): number {
    const { value } = this.entryAt(iterator);
    copyByteString(value, target);
    return value.length;
  }

  find(code: bigint, scope: bigint, name: bigint, primaryKey: bigint): number {
    return this.findEntry(tableKey(code, scope, name), uint64Key(primaryKey));
  }

  lowerBound(code: bigint, scope: bigint, name: bigint, primaryKey: bigint): number {
    return this.seek(this.access.find(code, scope, name), uint64Key(primaryKey));
  }

  upperBound(code: bigint, scope: bigint, name: bigint, primaryKey: bigint): number {
    return this.seek(this.access.find(code, scope, name), uint64Key(primaryKey) + AFTER_ALL);
  }
}
