import { INDEX_KEY_BYTES, type IndexKind } from '@oribi/vm';
import { type ByteString, TABLE_KEY_BYTES } from './keys.ts';

const KINDS = Object.keys(INDEX_KEY_BYTES) as IndexKind[];
export const INDEX_PREFIX_BYTES = 1 + TABLE_KEY_BYTES;

/** What starts the key of every entry in one index of one table. */
export const indexPrefix = (kind: IndexKind, table: ByteString): ByteString => String(KINDS.indexOf(kind)) + table;

/** A key as it lies in a contract's memory, turned into bytes that sort as its value does. */
export function sortableKey(kind: IndexKind, littleEndian: ByteString): ByteString {
  if (kind === 'idx64') {
    // The commonest by far, and a Buffer would take most of its time.
    const at = (index: number): number => littleEndian.charCodeAt(index);
    return String.fromCharCode(at(7), at(6), at(5), at(4), at(3), at(2), at(1), at(0));
  }
  const bytes = Buffer.from(littleEndian, 'latin1');
  if (kind === 'idx256') {
    // Two 128-bit words, of which the first counts for more.
    bytes.subarray(0, 16).reverse();
    bytes.subarray(16).reverse();
  } else {
    bytes.reverse();
  }
  if (kind === 'idx_double' || kind === 'idx_long_double') {
    const isZero = bytes.every((byte, index) => (index === 0 ? byte & 0x7f : byte) === 0);
    if (bytes[0]! < 0x80 || isZero) bytes[0]! |= 0x80;
    else bytes.forEach((byte, index) => (bytes[index] = ~byte));
  }
  return bytes.toString('latin1');
}

/** An entry is kept under its index and primary key, and ordered with its secondary key set between those. */
export function orderKeyOf(entryKey: ByteString, secondaryKey: ByteString): ByteString {
  const kind = KINDS[Number(entryKey[0])]!;
  return entryKey.slice(0, INDEX_PREFIX_BYTES) + sortableKey(kind, secondaryKey) + entryKey.slice(INDEX_PREFIX_BYTES);
}

export const entryKeyOf = (orderKey: ByteString): ByteString =>
  orderKey.slice(0, INDEX_PREFIX_BYTES) + orderKey.slice(-8);
