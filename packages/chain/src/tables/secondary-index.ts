import type { Name } from '@oribi/protocol';
import type { IndexHost, IndexKind } from '@oribi/vm';
import { INDEX_RAM_BYTES } from '../ram.ts';
import { AFTER_ALL, type ByteString, fromByteString, tableKey, toByteString, uint64Key } from '../state/keys.ts';
import { Cursors } from './cursors.ts';
import { entryKeyOf, indexPrefix, orderKeyOf, sortableKey } from '../state/secondary-order.ts';
import { refuseNoPayer, refuseTakenKey, type TableAccess } from './table-access.ts';

/** The entries of one kind of index, by secondary key and then by primary key. */
export class SecondaryIndex extends Cursors implements IndexHost {
  private readonly entryBytes: number;

  constructor(
    access: TableAccess,
    private readonly kind: IndexKind,
  ) {
    const { records, indexes } = access.user.state;
    super(access, records.secondaryKeys, indexes.secondaryOrder);
    this.entryBytes = INDEX_RAM_BYTES[kind];
  }

  protected prefixOf(table: ByteString): ByteString {
    return indexPrefix(this.kind, table);
  }

  protected toOrderKey(entryKey: ByteString): ByteString {
    return orderKeyOf(entryKey, this.entries.get(entryKey)!.value);
  }

  protected toEntryKey(orderKey: ByteString): ByteString {
    return entryKeyOf(orderKey);
  }

  private sortable(secondaryKey: Uint8Array): ByteString {
    return sortableKey(this.kind, toByteString(secondaryKey));
  }

  store(scope: bigint, name: bigint, payer: Name, primaryKey: bigint, secondaryKey: Uint8Array): number {
    this.access.checkWritable();
    if (payer === '') refuseNoPayer();
    const table = this.access.addEntry(scope, name, payer, this.entryBytes);
    const key = this.prefixOf(table) + uint64Key(primaryKey);
    if (this.entries.has(key)) refuseTakenKey(primaryKey);
    this.entries.replace(key, undefined, { payer, value: toByteString(secondaryKey) });
    this.iterators.end(table);
    return this.iterators.at(table, key);
  }

  update(iterator: number, wantedPayer: Name, secondaryKey: Uint8Array): void {
    const { key } = this.ownPosition(iterator);
    const entry = this.entries.get(key)!;
    const payer = this.access.rebill(entry, wantedPayer, this.entryBytes, this.entryBytes);
    this.entries.replace(key, entry, { payer, value: toByteString(secondaryKey) });
  }

  remove(iterator: number): void {
    const { table, key } = this.ownPosition(iterator);
    const entry = this.entries.get(key)!;
    this.entries.replace(key, entry, undefined);
    this.access.removeEntry(table, entry.payer, this.entryBytes);
    this.iterators.forget(iterator);
  }

  secondaryKey(iterator: number): Uint8Array {
    return fromByteString(this.entryAt(iterator).value);
  }

  findPrimary(code: bigint, scope: bigint, name: bigint, primaryKey: bigint): number {
    return this.findEntry(tableKey(code, scope, name), uint64Key(primaryKey));
  }

  findSecondary(code: bigint, scope: bigint, name: bigint, secondaryKey: Uint8Array): number {
    return this.seek(this.access.find(code, scope, name), this.sortable(secondaryKey), true);
  }

  lowerBound(code: bigint, scope: bigint, name: bigint, secondaryKey: Uint8Array): number {
    return this.seek(this.access.find(code, scope, name), this.sortable(secondaryKey));
  }

  upperBound(code: bigint, scope: bigint, name: bigint, secondaryKey: Uint8Array): number {
    return this.seek(this.access.find(code, scope, name), this.sortable(secondaryKey) + AFTER_ALL);
  }
}
