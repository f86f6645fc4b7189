// How `get_table_rows` reads a bound, and writes `next_key`, for each `key_type`.
import {
  asFloat,
  formatFloat,
  fromHex,
  isName,
  nameToBigInt,
  parseName,
  parseSymbol,
  quoted,
  refuse,
  refusingAs,
  symbolCodeToBigInt,
  symbolToBigInt,
  toHex,
  variant,
} from '@oribi/protocol';
import { BINARY128, BINARY64, convertFloat, type IndexKind } from '@oribi/vm';

/** A key's bytes are as they lie in a contract's memory. */
export interface KeyType {
  readonly kind: IndexKind;
  readonly parse: (text: string) => Uint8Array;
  readonly format: (key: Uint8Array) => string;
}

/** A scope or a 64-bit key is the first of these that fits: a number, a name, a symbol, a symbol's code. */
export function parseUint64(text: string): bigint {
  const number = variant.uint64OfText(text);
  if (number !== undefined) return number;
  if (isName(text.trim())) return nameToBigInt(text.trim());
  if (/^\s*1?\d,[A-Z]{1,7}\s*$/.test(text)) return symbolToBigInt(parseSymbol(text));
  if (/^[A-Z]{1,7}$/.test(text)) return symbolCodeToBigInt(text);
  refuse('chain_type_exception', `${quoted(text)} is not a 64-bit number, a name, a symbol or a symbol's code`);
}

export const parseNameKey = (text: string): bigint => nameToBigInt(parseName(text));

const bigEndian = (value: bigint, sizeBytes: number): Uint8Array =>
  fromHex(value.toString(16).padStart(2 * sizeBytes, '0'));
const littleEndian = (value: bigint, sizeBytes: number): Uint8Array => bigEndian(value, sizeBytes).reverse();
const valueOf = (key: Uint8Array): bigint => BigInt(`0x${toHex(Uint8Array.from(key).reverse())}`);

function parseUnsigned(text: string, bits: number): bigint {
  const value = /^(\d{1,78}|0x[0-9a-f]{1,64})$/i.test(text) ? BigInt(text) : undefined;
  if (value !== undefined && value < 1n << BigInt(bits)) return value;
  refuse('std_exception', `${quoted(text)} is not a number of ${bits} bits, in decimal or after 0x`);
}

/** A 256-bit key is two little-endian words, the greater first. This turns a digest into one, and back. */
function flipWords(bytes: Uint8Array): Uint8Array {
  const key = new Uint8Array(32);
  key.set(bytes);
  key.subarray(0, 16).reverse();
  key.subarray(16).reverse();
  return key;
}

function digestKey(sizeBytes: number): KeyType {
  return {
    kind: 'idx256',
    parse: (text) => flipWords(fromHex(text).subarray(0, sizeBytes)),
    format: (key) => toHex(flipWords(key).subarray(0, sizeBytes)),
  };
}

function parseDouble(text: string): Uint8Array {
  const value = refusingAs('parse_error_exception', 'the bound', () => asFloat(64, text));
  if (Number.isNaN(value)) refuse('contract_table_query_exception', 'a bound cannot be NaN');
  const key = Buffer.alloc(8);
  key.writeDoubleLE(value);
  return key;
}

const formatDouble = (key: Uint8Array): string => formatFloat(Buffer.from(key).readDoubleLE());
const formatInteger = (key: Uint8Array): string => String(valueOf(key));
const parseUint128 = (text: string): Uint8Array => littleEndian(parseUnsigned(text, 128), 16);

const FLOAT128: KeyType = {
  kind: 'idx_long_double',
  parse: (text) => littleEndian(convertFloat(BINARY64, BINARY128, valueOf(parseDouble(text))), 16),
  format: (key) => formatDouble(littleEndian(convertFloat(BINARY128, BINARY64, valueOf(key)), 8)),
};

const KEY_TYPES = new Map<string, KeyType>([
  ['i64', { kind: 'idx64', parse: (text) => littleEndian(parseUint64(text), 8), format: formatInteger }],
  ['name', { kind: 'idx64', parse: (text) => littleEndian(parseNameKey(text), 8), format: formatInteger }],
  ['i128', { kind: 'idx128', parse: parseUint128, format: formatInteger }],
  [
    'i256',
    {
      kind: 'idx256',
      parse: (text) => flipWords(bigEndian(parseUnsigned(text, 256), 32)),
      format: (key) => `0x${toHex(flipWords(key))}`,
    },
  ],
  ['sha256', digestKey(32)],
  ['ripemd160', digestKey(20)],
  ['float64', { kind: 'idx_double', parse: parseDouble, format: formatDouble }],
  ['float128', FLOAT128],
]);

/** The two that read differently when `encode_type` is "hex". */
const HEX_KEY_TYPES = new Map<string, KeyType>([
  ['i256', digestKey(32)],
  ['float128', { ...FLOAT128, parse: parseUint128 }],
]);

export function keyTypeNamed(name: string, encoding: string): KeyType {
  const known = (encoding === 'hex' ? HEX_KEY_TYPES.get(name) : undefined) ?? KEY_TYPES.get(name);
  if (known) return known;
  const fault = name ? `there is no key_type ${quoted(name)}` : 'a secondary index needs a key_type';
  refuse('contract_table_query_exception', `${fault}: use one of ${[...KEY_TYPES.keys()].join(', ')}`);
}
