import { refuse } from '@oribi/protocol';
import { TYPE_CODES, type ValueType } from './types.ts';

/** Before CONFIGURABLE_WASM_LIMITS2 nodeos let a few misspellings pass, and contracts that have them still run. */
export type Spelling = 'strict' | 'lenient';

const VALUE_TYPES: readonly ValueType[] = ['i32', 'i64', 'f32', 'f64'];
const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export const hexByte = (byte: number): string => `0x${byte.toString(16).padStart(2, '0')}`;

/** Reads WebAssembly's binary form. `place` says what is being read, for a refusal. */
export class WasmReader {
  offset = 0;

  constructor(
    readonly source: Uint8Array,
    readonly place: string,
    readonly spelling: Spelling,
  ) {}

  get isAtEnd(): boolean {
    return this.offset === this.source.length;
  }

  fail(reason: string): never {
    refuse('wasm_serialization_error', `${this.place} is invalid at its byte ${this.offset}: ${reason}`);
  }

  byte(): number {
    return this.offset < this.source.length ? this.source[this.offset++]! : this.fail('it ends early');
  }

  skip(sizeBytes: number): void {
    const left = this.source.length - this.offset;
    if (sizeBytes > left) this.fail(`it ends early: ${sizeBytes} bytes are needed, and ${left} are left`);
    this.offset += sizeBytes;
  }

  raw(sizeBytes: number): Uint8Array {
    this.skip(sizeBytes);
    return this.source.subarray(this.offset - sizeBytes, this.offset);
  }

  uint32(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.byte();
      if (shift === 28 && byte > 0x0f) this.fail('a number does not fit in 32 bits');
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
  }

  /** Checks a signed number of `bits` bits, and returns the low 32 of them. */
  signed(bits: 32 | 64): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.byte();
      if (shift + 7 > bits) {
        const signAndSpareBits = byte >> (bits - shift - 1);
        if (signAndSpareBits !== 0 && signAndSpareBits !== 0x7f >> (bits - shift - 1)) {
          this.fail(`a number does not fit in ${bits} bits`);
        }
      }
      if (shift < 32) value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return shift < 25 && byte & 0x40 ? value | (-1 << (shift + 7)) : value;
    }
  }

  typeOf(code: number): ValueType {
    return VALUE_TYPES[TYPE_CODES.i32 - code] ?? this.fail(`${hexByte(code)} is not i32, i64, f32 or f64`);
  }

  valueType(): ValueType {
    return this.typeOf(this.byte());
  }

  name(): string {
    const bytes = this.raw(this.uint32());
    try {
      return utf8.decode(bytes);
    } catch {
      return this.fail('a name is not UTF-8');
    }
  }

  list<T>(readItem: (index: number) => T): T[] {
    const items: T[] = [];
    for (let count = this.uint32(); items.length < count;) items.push(readItem(items.length));
    return items;
  }

  /** The item of `items` that `index` refers to. */
  lookUp<T>(items: readonly T[], index: number, noun: string): T {
    return items[index] ?? this.fail(`there is no ${noun} ${index}`);
  }

  /** A reader of the part that follows, which starts with its size. */
  part(place: string): WasmReader {
    return new WasmReader(this.raw(this.uint32()), place, this.spelling);
  }
}
