// One page of a tree: entries in the order of their keys, searched where they lie, without being unpacked.
//
//   version (4) | 1 for a leaf (1) | count (1) | prefix length (1) | the prefix of all keys | where each entry starts (2)
//   and for each entry: the length of the rest of its key (1) | that rest | its value, up to the next entry

import { NO_BYTES } from '@oribi/protocol';

/** A key has a byte to a character. */
export type PageEntry = readonly [key: string, value: Uint8Array];

const HEADER_BYTES = 7;
const MAX_KEY_BYTES = 255;
const keyScratch = Buffer.alloc(MAX_KEY_BYTES);

function sharedLength(left: string, right: string): number {
  let length = 0;
  while (length < left.length && left.charCodeAt(length) === right.charCodeAt(length)) length++;
  return length;
}

export class Page {
  readonly bytes: Buffer;
  readonly count: number;
  private readonly prefixLength: number;

  constructor(bytes: Uint8Array) {
    this.bytes = Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.count = bytes[5]!;
    this.prefixLength = bytes[6]!;
  }

  /** There are 1 to 255 entries, and all but the last fit in 64 KiB. */
  static of(entries: readonly PageEntry[], isLeaf: boolean, version: number): Page {
    const firstKey = entries[0]![0];
    const prefixLength = sharedLength(firstKey, entries.at(-1)![0]);
    let at = HEADER_BYTES + prefixLength + 2 * entries.length;
    const sizeBytes = entries.reduce((sum, [key, value]) => sum + 1 + key.length - prefixLength + value.length, at);
    // Not from Node's pool, of which a cached page would keep a whole slab alive.
    const bytes = Buffer.allocUnsafeSlow(sizeBytes);
    bytes.writeUInt32LE(version, 0);
    bytes.set([Number(isLeaf), entries.length, prefixLength], 4);
    bytes.write(firstKey, HEADER_BYTES, prefixLength, 'latin1');
    entries.forEach(([key, value], index) => {
      if (key.length > MAX_KEY_BYTES)
        throw new RangeError(`a key has ${key.length} bytes, and may have ${MAX_KEY_BYTES}`);
      bytes.writeUInt16LE(at, HEADER_BYTES + prefixLength + 2 * index);
      bytes[at++] = key.length - prefixLength;
      for (let place = prefixLength; place < key.length; place++) bytes[at++] = key.charCodeAt(place);
      if (value.length > 0) bytes.set(value, at);
      at += value.length;
    });
    return new Page(bytes);
  }

  get version(): number {
    return this.bytes.readUInt32LE(0);
  }

  get isLeaf(): boolean {
    return this.bytes[4] === 1;
  }

  private startOf(index: number): number {
    if (index === this.count) return this.bytes.length;
    const at = HEADER_BYTES + this.prefixLength + 2 * index;
    return this.bytes[at]! | (this.bytes[at + 1]! << 8);
  }

  /** How `key`, from its place `from` on, sorts against `length` bytes at `at`, as far as the shorter goes. */
  private compareBytes(key: string, from: number, at: number, length: number): number {
    const { bytes } = this;
    for (let place = 0, count = Math.min(length, key.length - from); place < count; place++) {
      const difference = key.charCodeAt(from + place) - bytes[at + place]!;
      if (difference !== 0) return difference;
    }
    return 0;
  }

  /** The index of the entry with this key. If there is none, the complement (`~`) of where it would stand. */
  search(key: string): number {
    const { prefixLength } = this;
    const side = this.compareBytes(key, 0, HEADER_BYTES, prefixLength);
    if (side > 0) return ~this.count;
    if (side < 0 || key.length < prefixLength) return ~0;
    let low = 0;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >> 1;
      const start = this.startOf(middle);
      const length = this.bytes[start]!;
      const order = this.compareBytes(key, prefixLength, start + 1, length) || key.length - prefixLength - length;
      if (order === 0) return middle;
      if (order > 0) low = middle + 1;
      else high = middle;
    }
    return ~low;
  }

  keyAt(index: number): string {
    const { bytes, prefixLength } = this;
    const start = this.startOf(index);
    const length = bytes[start]!;
    for (let place = 0; place < prefixLength; place++) keyScratch[place] = bytes[HEADER_BYTES + place]!;
    for (let place = 0; place < length; place++) keyScratch[prefixLength + place] = bytes[start + 1 + place]!;
    return keyScratch.toString('latin1', 0, prefixLength + length);
  }

  valueStartOf(index: number): number {
    const start = this.startOf(index);
    return start + 1 + this.bytes[start]!;
  }

  valueAt(index: number): Uint8Array {
    const { bytes } = this;
    const [start, end] = [this.valueStartOf(index), this.startOf(index + 1)];
    return start === end ? NO_BYTES : new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start);
  }

  entryAt(index: number): PageEntry {
    return [this.keyAt(index), this.valueAt(index)];
  }
}
