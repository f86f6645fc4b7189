import {
  formatAsset,
  formatSymbol,
  parseAsset,
  parseSymbol,
  parseSymbolCode,
  symbolCodeFromBigInt,
  symbolCodeToBigInt,
  symbolFromBigInt,
  symbolToBigInt,
} from '../asset.ts';
import type { Codec } from '../binary/codec.ts';
import { asset } from '../binary/codecs.ts';
import type { Writer } from '../binary/writer.ts';
import { prunedUtf8Text, toHex } from '../bytes.ts';
import { formatPublicKey, parsePublicKey, publicKeyCodec } from '../crypto/public-key.ts';
import { formatSignature, parseSignature, signatureCodec } from '../crypto/signature.ts';
import { refuse } from '../error.ts';
import { asBool, asBytes, asInteger, asObject, asString, expected, field } from '../json-fields.ts';
import { int64ToJson } from '../json.ts';
import { parseName } from '../name.ts';
import { formatSlot, formatTimeMs, formatTimeSec, parseTimeMs, slotAt } from '../time.ts';
import type { DataReader } from './data-reader.ts';
import { asFloat, formatFloat } from './floats.ts';

/** A type that every ABI has: `read` gives nodeos's JSON for it, and `write` checks a user's value. */
export interface BuiltIn {
  readonly read: (from: DataReader) => unknown;
  readonly write: (to: Writer, value: unknown) => void;
}

function integer(bits: number, kind: 'signed' | 'unsigned', read: BuiltIn['read']): BuiltIn {
  const parse = asInteger(bits, kind);
  return {
    read,
    write(to, value) {
      const whole = parse(value);
      if (bits > 32) to.uint64(whole);
      if (bits > 64) to.uint64(whole >> 64n);
      if (bits <= 32) for (let shift = 0; shift < bits; shift += 8) to.uint8(Number(whole) >> shift);
    },
  };
}

function float(bits: 32 | 64): BuiltIn {
  const bytes = new Uint8Array(bits / 8);
  const view = bits === 32 ? new Float32Array(bytes.buffer) : new Float64Array(bytes.buffer);
  return {
    read(from) {
      bytes.set(from.raw(bytes.length));
      return formatFloat(view[0]!, bytes.at(-1)! >= 0x80);
    },
    write(to, value) {
      view[0] = asFloat(bits, value);
      to.raw(bytes);
    },
  };
}

function hex(sizeBytes: number, prefix = ''): BuiltIn {
  const form = new RegExp(`^${prefix}[0-9a-f]{${2 * sizeBytes}}$`, 'i');
  return {
    read: (from) => prefix + toHex(from.raw(sizeBytes)),
    write(to, value) {
      // nodeos reads an empty checksum as zeros, and tutorials lean on that.
      if (value === '') to.raw(new Uint8Array(sizeBytes));
      else if (typeof value === 'string' && form.test(value)) to.raw(asBytes(value.slice(prefix.length)));
      else expected(`${prefix && `${prefix} and `}${2 * sizeBytes} hex digits`, value);
    },
  };
}

function base58<T>(codec: Codec<T>, format: (value: T) => string, parse: (value: unknown) => T): BuiltIn {
  return {
    read(from) {
      const start = from.offset;
      const value = codec.read(from);
      from.spend((from.offset - start) ** 2 / 16); // Base58 takes quadratic time, and a WebAuthn value can be long.
      return format(value);
    },
    write: (to, value) => codec.write(to, parse(value)),
  };
}

/** A space for the T, or a Z at the end, would pass here and be refused by nodeos and cleos. */
function asTimeMs(value: unknown): number {
  const timeMs = parseTimeMs(value);
  const taken = (value as string).replace(' ', 'T').replace('Z', '');
  return taken === value ? timeMs : expected(`"${taken}", as nodeos spells a time`, value);
}

function time32(format: (ticks: number) => string, ticksAt: (timeMs: number) => number): BuiltIn {
  return {
    read: (from) => format(from.uint32()),
    write(to, value) {
      const ticks = ticksAt(asTimeMs(value));
      if (ticks < 0 || ticks >= 2 ** 32) expected(`a time from ${format(0)} to ${format(2 ** 32 - 1)}`, value);
      to.uint32(ticks);
    },
  };
}

const YEAR_10000_US = 253_402_300_800_000_000n;

function formatTimePoint(timeUs: bigint): string {
  if (timeUs >= YEAR_10000_US) refuse('unpack_exception', 'the time is past the year 9999');
  if (timeUs >= 0n) return formatTimeMs(Number(timeUs / 1000n));
  // nodeos shows a time before 1970 as a duration: -HHMMSS.ffffff.
  const [seconds, fraction] = [-timeUs / 1_000_000n, -timeUs % 1_000_000n];
  const clock = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n].map((part) => String(part).padStart(2, '0'));
  return `-${clock.join('')}${fraction ? `.${String(fraction).padStart(6, '0')}` : ''}`;
}

function parseTimePoint(value: unknown): bigint {
  const timeMs = asTimeMs(value);
  const microseconds = /\.\d{3}(\d+)/.exec(value as string)?.[1] ?? '';
  return BigInt(timeMs) * 1000n + BigInt(microseconds.padEnd(3, '0'));
}

/** Relaxed JSON has no quotes to tell the name 12345 or the memo `true` from a number or a flag. */
const asText = (value: unknown): string =>
  typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean'
    ? String(value)
    : asString(value);

function writeExtendedAsset(to: Writer, value: unknown): void {
  const isPair = Array.isArray(value) && value.length === 2;
  const json = isPair ? { quantity: value[0] as unknown, contract: value[1] as unknown } : asObject(value);
  asset.write(to, field(json, 'quantity', parseAsset));
  to.name(field(json, 'contract', parseName));
}

const readUint128 = (from: DataReader): bigint => from.uint64() | (from.uint64() << 64n);
const zigzag = (value: number): number => (value << 1) ^ (value >> 31);
const unzigzag = (value: number): number => (value >>> 1) ^ -(value & 1);

function makeBuiltIns(): Record<string, BuiltIn> {
  const [asInt32, asUint32] = [asInteger(32, 'signed'), asInteger(32, 'unsigned')];
  return {
    // nodeos shows a bool as the byte that it is.
    bool: {
      read: (from) => from.uint8(),
      write: (to, value) => to.bool(asBool(value === '0' || value === '1' ? Number(value) : value)),
    },
    int8: integer(8, 'signed', (from) => (from.uint8() << 24) >> 24),
    uint8: integer(8, 'unsigned', (from) => from.uint8()),
    int16: integer(16, 'signed', (from) => (from.uint16() << 16) >> 16),
    uint16: integer(16, 'unsigned', (from) => from.uint16()),
    int32: integer(32, 'signed', (from) => from.int32()),
    uint32: integer(32, 'unsigned', (from) => from.uint32()),
    int64: integer(64, 'signed', (from) => int64ToJson(from.int64())),
    uint64: integer(64, 'unsigned', (from) => int64ToJson(from.uint64())),
    int128: integer(128, 'signed', (from) => String(BigInt.asIntN(128, readUint128(from)))),
    uint128: integer(128, 'unsigned', (from) => String(readUint128(from))),
    varint32: {
      read: (from) => unzigzag(from.varuint32()),
      write: (to, value) => to.varuint32(zigzag(Number(asInt32(value)))),
    },
    varuint32: { read: (from) => from.varuint32(), write: (to, value) => to.varuint32(Number(asUint32(value))) },
    float32: float(32),
    float64: float(64),
    float128: hex(16, '0x'),
    time_point: {
      read: (from) => formatTimePoint(from.int64()),
      write: (to, value) => to.uint64(parseTimePoint(value)),
    },
    time_point_sec: time32(formatTimeSec, (timeMs) => Math.floor(timeMs / 1000)),
    block_timestamp_type: time32(formatSlot, slotAt),
    name: { read: (from) => from.name(), write: (to, value) => to.name(parseName(asText(value))) },
    bytes: {
      read: (from) => toHex(from.bytes()),
      write: (to, value) => to.bytes(value instanceof Uint8Array ? value : asBytes(value)),
    },
    string: { read: (from) => prunedUtf8Text(from.bytes()), write: (to, value) => to.string(asText(value)) },
    checksum160: hex(20),
    checksum256: hex(32),
    checksum512: hex(64),
    public_key: base58(publicKeyCodec, formatPublicKey, parsePublicKey),
    signature: base58(signatureCodec, formatSignature, parseSignature),
    symbol: {
      read: (from) => formatSymbol(symbolFromBigInt(from.uint64())),
      write: (to, value) => to.uint64(symbolToBigInt(parseSymbol(value))),
    },
    symbol_code: {
      read: (from) => symbolCodeFromBigInt(BigInt.asUintN(56, from.uint64())),
      write: (to, value) => to.uint64(value === '' ? 0n : symbolCodeToBigInt(parseSymbolCode(value))),
    },
    asset: { read: (from) => formatAsset(asset.read(from)), write: (to, value) => asset.write(to, parseAsset(value)) },
    extended_asset: {
      read: (from) => ({ quantity: formatAsset(asset.read(from)), contract: from.name() }),
      write: writeExtendedAsset,
    },
  };
}

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = /* @__PURE__ */ new Map(Object.entries(makeBuiltIns()));
