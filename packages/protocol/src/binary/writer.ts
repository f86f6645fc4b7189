import { platform } from '#platform';
import { type Checksum256, fromHex, utf8Bytes } from '../bytes.ts';
import { type Name, nameHighBits, nameLowBits } from '../name.ts';

const scratch = /* @__PURE__ */ new DataView(new ArrayBuffer(8));
const SHORT_ASCII = /^[ -~]{0,256}$/;

/** Negative for what is no hex digit in lower case. */
function hexDigitAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return code >= 0x30 && code <= 0x39 ? code - 0x30 : code >= 0x61 && code <= 0x66 ? code - 0x57 : -1;
}

/** Writes Antelope's binary form. It trusts its input: check users' values before they come here. */
export class Writer {
  protected buffer: Uint8Array;
  length = 0;

  constructor(capacityBytes = 128) {
    this.buffer = platform.allocate(capacityBytes);
  }

  protected advance(sizeBytes: number): number {
    const start = this.length;
    this.length += sizeBytes;
    if (this.length > this.buffer.length) {
      const larger = platform.allocate(Math.max(this.length, 2 * this.buffer.length));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    return start;
  }

  /** Starts again in the same memory, so what `finish` returned is overwritten. */
  reset(): this {
    this.length = 0;
    return this;
  }

  finish(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  bool(value: boolean): this {
    return this.uint8(value ? 1 : 0);
  }

  uint8(value: number): this {
    const at = this.advance(1);
    this.buffer[at] = value;
    return this;
  }

  uint16(value: number): this {
    return this.uint8(value).uint8(value >> 8);
  }

  /** Takes a signed value too. */
  uint32(value: number): this {
    const at = this.advance(4);
    const { buffer } = this;
    buffer[at] = value;
    buffer[at + 1] = value >> 8;
    buffer[at + 2] = value >> 16;
    buffer[at + 3] = value >> 24;
    return this;
  }

  /** Takes a signed value too. */
  uint64(value: bigint): this {
    scratch.setBigUint64(0, value);
    return this.uint32(scratch.getInt32(4)).uint32(scratch.getInt32(0));
  }

  safeInt64(value: number): this {
    return this.uint32(value >>> 0).uint32(Math.floor(value / 2 ** 32));
  }

  varuint32(value: number): this {
    let rest = value >>> 0;
    for (; rest > 0x7f; rest >>>= 7) this.uint8(rest | 0x80);
    return this.uint8(rest);
  }

  name(name: Name): this {
    return this.uint32(nameLowBits(name)).uint32(nameHighBits(name));
  }

  raw(bytes: Uint8Array): this {
    const at = this.advance(bytes.length);
    this.buffer.set(bytes, at);
    return this;
  }

  checksum256(checksum: Checksum256): this {
    // In place, since a header state has dozens. Any other spelling takes the slow way, which checks it.
    const at = this.advance(32);
    const { buffer } = this;
    let allBits = checksum.length === 64 ? 0 : -1;
    for (let index = 0; index < 32; index++)
      allBits |= buffer[at + index] = (hexDigitAt(checksum, 2 * index) << 4) | hexDigitAt(checksum, 2 * index + 1);
    if (allBits >= 0) return this;
    this.length = at;
    return this.raw(fromHex(checksum));
  }

  bytes(bytes: Uint8Array): this {
    return this.varuint32(bytes.length).raw(bytes);
  }

  string(text: string): this {
    // Most are short and ASCII, and the encoder would give each a buffer of its own.
    if (!SHORT_ASCII.test(text)) return this.bytes(utf8Bytes(text));
    const at = this.varuint32(text.length).advance(text.length);
    for (let index = 0; index < text.length; index++) this.buffer[at + index] = text.charCodeAt(index);
    return this;
  }

  list<T>(items: readonly T[], writeItem: (writer: Writer, item: T) => void): this {
    this.varuint32(items.length);
    for (const item of items) writeItem(this, item);
    return this;
  }
}

export function varuint32Size(value: number): number {
  return value < 0x80 ? 1 : 1 + varuint32Size(value >>> 7);
}
