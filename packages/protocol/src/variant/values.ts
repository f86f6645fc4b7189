// How nodeos reads the values of a request. It parses JSON into an fc::variant, and converts that to whatever type a
// parameter has, so a flag can be a number, null is zero, and an integer wraps around. Clients lean on all of it.
// What a person types is read by `json-fields.ts`, which refuses where these would guess.
import { asFloat, formatFloat } from '../abi/floats.ts';
import { type Checksum256, toHex } from '../bytes.ts';
import { quoted, refuse } from '../error.ts';
import { asBytes, asString, expected, field, type JsonObject } from '../json-fields.ts';
import { parseJson, suitsNativeParser } from '../json.ts';
import { type Name, parseName } from '../name.ts';

/** A number that was written with a point. It differs from an integer as text: 1.0 is "1.00000000000000000". */
class Double extends Number {}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const INT64_END = 1n << 63n;
const UINT64_END = 1n << 64n;

function numberSpelled(text: string): unknown {
  // fc's parser knows no exponent. It takes 1e3 for a bare word, and stops at the sign of 1e+3.
  if (text.includes('+'))
    refuse('parse_error_exception', `nodeos cannot read the number ${text}: write out its digits`);
  if (/e/i.test(text)) return text;
  if (text.includes('.')) return new Double(text);
  const integer = BigInt(text);
  if (integer < -INT64_END || integer >= UINT64_END)
    refuse('parse_error_exception', `the number ${quoted(integer)} does not fit 64 bits: put it in quotes`);
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

/** `spelled` is the same tree as `value`, with the text of each number in its place. */
function withExactNumbers(value: unknown, spelled: unknown): unknown {
  if (typeof value === 'number') return numberSpelled(spelled as string);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item, index) => withExactNumbers(item, (spelled as unknown[])[index]));
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, withExactNumbers(part, (spelled as JsonObject)[key])]),
  );
}

/** Parses a request's body. An integer past 2**53 is a bigint, since it converts otherwise than its digits in quotes. */
export function parse(text: string): unknown {
  if (suitsNativeParser(text, 'integers')) {
    try {
      return JSON.parse(text);
    } catch {
      // `parseJson` finds the place.
    }
  }
  parseJson(text);
  const spelled = text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`));
  return withExactNumbers(JSON.parse(text), JSON.parse(spelled));
}

/** Null and the flags count as numbers. */
function numberOf(value: unknown, wanted: string): number | bigint {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  return value === null || typeof value === 'boolean' || value instanceof Double
    ? Number(value)
    : expected(wanted, value);
}

/** Digits with an optional sign, as boost::lexical_cast takes them: -1 is the greatest unsigned number. */
export function uint64OfText(text: string): bigint | undefined {
  const integer = /^[+-]?0{0,64}\d{1,20}$/.test(text) ? BigInt(text) : UINT64_END;
  return integer < UINT64_END && integer > -UINT64_END ? BigInt.asUintN(64, integer) : undefined;
}

/** A fraction is cut off. C++ leaves a double that is out of range undefined, and these are x86's results. */
function wholeOf(number: number | bigint, end: bigint): bigint {
  if (typeof number === 'bigint') return number;
  if (number >= end) return end;
  return number > -INT64_END ? BigInt(Math.trunc(number)) : -INT64_END;
}

export function toUint64(value: unknown): bigint {
  if (typeof value === 'string') return uint64OfText(value) ?? expected('a whole number of 64 bits', value);
  return BigInt.asUintN(64, wholeOf(numberOf(value, 'a number'), UINT64_END));
}

export function toInt64(value: unknown): bigint {
  if (typeof value !== 'string') return BigInt.asIntN(64, wholeOf(numberOf(value, 'a number'), INT64_END));
  const integer = BigInt.asIntN(64, toUint64(value));
  return integer === BigInt(value) ? integer : expected('a signed whole number of 64 bits', value);
}

/** A narrower integer is the low bits of a 64-bit one, so a `limit` of -1 asks for as much as there is. */
export const toUint =
  (bits: 8 | 16 | 32) =>
  (value: unknown): number =>
    Number(BigInt.asUintN(bits, toUint64(value)));

export const toInt =
  (bits: 8 | 16 | 32) =>
  (value: unknown): number =>
    Number(BigInt.asIntN(bits, toInt64(value)));

export const toDouble = (value: unknown): number =>
  typeof value === 'string' ? asFloat(64, value) : Number(numberOf(value, 'a number'));

/** Any number but zero is true. Of texts only "true" and "false" will do, and not "1". */
export function toBool(value: unknown): boolean {
  if (value === 'true' || value === 'false') return value === 'true';
  return Number(numberOf(value, 'true or false')) !== 0;
}

export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  if (typeof value === 'boolean') return String(value);
  const number = numberOf(value, 'text');
  const isInteger = typeof number === 'bigint' || Number.isInteger(value);
  return isInteger ? String(BigInt(number)) : formatFloat(number);
}

/** A name must be in quotes, even one of digits alone. */
export const toName = (value: unknown): Name => parseName(asString(value));

/** A checksum is cut to its size, or filled with zeros. */
export function toChecksum(value: unknown, sizeBytes = 32): Checksum256 {
  return toHex(asBytes(value).subarray(0, sizeBytes)).padEnd(2 * sizeBytes, '0');
}

/**
 * A field that keeps its default only if it is left out: null is converted like any value. One that nodeos declares
 * as std::optional, where null means none, is read by `optionalField`.
 */
export function member<T>(object: JsonObject, name: string, convert: (value: unknown) => T, fallback: T): T {
  return object[name] === undefined ? fallback : field(object, name, convert);
}
