import { type Checksum256, toHex, utf8Text } from '../bytes.ts';
import { refuse } from '../error.ts';
import { MAX_BYTES_LENGTH, MAX_LIST_LENGTH } from '../limits.ts';
import { type Name, nameFromBits } from '../name.ts';

const scratch = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

/** Reads Antelope's binary form. The bytes that it returns are views of its source, not copies. */
export class Reader {
  offset = 0;
  /** False once a number was spelled with more bytes than a writer would use. */
  isCanonical = true;
  /** True once a read was refused for want of bytes. */
  hasRunOut = false;
  /** Of all lists so far. */
  itemCount = 0;

  constructor(
    readonly source: Uint8Array,
    private readonly maxItemsInAll = Infinity,
  ) {}

  get remaining(): number {
    return this.source.length - this.offset;
  }

  private advance(sizeBytes: number): number {
    const start = this.offset;
    if (sizeBytes > this.source.length - start) {
      this.hasRunOut = true;
      refuse(
        'out_of_range_exception',
        `the data ends early: ${sizeBytes} bytes are needed at offset ${start} of ${this.source.length}`,
      );
    }
    this.offset = start + sizeBytes;
    return start;
  }

  bool(): boolean {
    const byte = this.uint8();
    return byte <= 1 ? byte === 1 : refuse('assert_exception', `a flag must be 0 or 1, and is ${byte}`);
  }

  uint8(): number {
    return this.source[this.advance(1)]!;
  }

  uint16(): number {
    const at = this.advance(2);
    return this.source[at]! | (this.source[at + 1]! << 8);
  }

  int32(): number {
    const at = this.advance(4);
    const { source } = this;
    return source[at]! | (source[at + 1]! << 8) | (source[at + 2]! << 16) | (source[at + 3]! << 24);
  }

  uint32(): number {
    return this.int32() >>> 0;
  }

  uint64(): bigint {
    scratch.setInt32(4, this.int32());
    scratch.setInt32(0, this.int32());
    return scratch.getBigUint64(0);
  }

  int64(): bigint {
    return BigInt.asIntN(64, this.uint64());
  }

  /** A 64-bit count or time that stays within a double's whole numbers. */
  safeInt64(): number {
    const [low, high] = [this.uint32(), this.int32()];
    // V8 would hold even a small sum as a float, and so slow down every record that it goes into.
    return high === 0 ? low : high * 2 ** 32 + low;
  }

  /** As nodeos does, it stops after five bytes and drops what overflows. */
  varuint32(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.uint8();
      value |= (byte & 0x7f) << shift;
      if (byte & 0x80 && shift < 28) continue;
      if (shift > 0 && (byte === 0 || (shift === 28 && byte > 0x0f))) this.isCanonical = false;
      return value >>> 0;
    }
  }

  name(): Name {
    const low = this.int32();
    return nameFromBits(this.int32(), low);
  }

  raw(sizeBytes: number): Uint8Array {
    const start = this.advance(sizeBytes);
    return this.source.subarray(start, start + sizeBytes);
  }

  /** What was read since the offset `start`. */
  since(start: number): Uint8Array {
    return this.source.subarray(start, this.offset);
  }

  checksum256(): Checksum256 {
    return toHex(this.raw(32));
  }

  private count(limit: number, unit: string): number {
    const count = this.varuint32();
    return count <= limit
      ? count
      : refuse('assert_exception', `a list has ${count} ${unit}, and the limit is ${limit}`);
  }

  bytes(): Uint8Array {
    return this.raw(this.count(MAX_BYTES_LENGTH, 'bytes'));
  }

  string(): string {
    return utf8Text(this.bytes());
  }

  list<T>(readItem: (reader: Reader) => T, maxLength = MAX_LIST_LENGTH): T[] {
    const length = this.count(maxLength, 'items');
    if ((this.itemCount += length) > this.maxItemsInAll)
      refuse(
        'assert_exception',
        `its lists have ${this.itemCount} items in all, and the limit is ${this.maxItemsInAll}`,
      );
    // Most have one item, and an array that was pushed to keeps room for 16 more.
    if (length === 1) return [readItem(this)];
    const items: T[] = [];
    for (let left = length; left > 0; left--) items.push(readItem(this));
    return items;
  }
}
