// Checked readers for the values of parsed JSON. Each refusal says what was found, and `field` adds where.
import { fromHex } from './bytes.ts';
import { ChainError, quoted, refuse } from './error.ts';

export type JsonObject = Readonly<Record<string, unknown>>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Number);
}

export const expected = (kind: string, value: unknown): never =>
  refuse('bad_cast_exception', `expected ${kind}, but found ${quoted(value)}`);

export const asObject = (value: unknown): JsonObject => (isJsonObject(value) ? value : expected('an object', value));
export const asString = (value: unknown): string => (typeof value === 'string' ? value : expected('text', value));
export const asBytes = (value: unknown): Uint8Array =>
  typeof value === 'string' ? fromHex(value) : expected('hex', value);

export function asBool(value: unknown): boolean {
  if (value === true || value === 'true' || value === 1) return true;
  return value === false || value === 'false' || value === 0 ? false : expected('true or false', value);
}

/** A whole number of up to `bits` bits (53 at most). As in nodeos, it may stand in quotes. */
export function asUint(bits: number): (value: unknown) => number {
  const max = 2 ** bits - 1;
  return (value) => {
    const number = typeof value === 'string' && /^\d+(\.0+)?$/.test(value) ? Number(value) : value;
    if (typeof number === 'number' && Number.isInteger(number) && number >= 0 && number <= max) return number;
    return expected(`a whole number from 0 to ${max}`, value);
  };
}

/** A whole number of any width, given as a number, a bigint or digits in quotes. */
export function asInteger(bits: number, kind: 'signed' | 'unsigned'): (value: unknown) => bigint {
  const min = kind === 'signed' ? -(1n << BigInt(bits - 1)) : 0n;
  const max = min + (1n << BigInt(bits)) - 1n;
  return (value) => {
    const isWhole =
      typeof value === 'string'
        ? /^([+-]?\d{1,40}(\.0+)?|0x[0-9a-f]{1,32})$/i.test(value)
        : typeof value === 'bigint' || Number.isSafeInteger(value);
    const integer = isWhole ? BigInt((value as string | number | bigint).toString().replace(/\.0+$/, '')) : undefined;
    if (integer !== undefined && integer >= min && integer <= max) return integer;
    return expected(`a whole number from ${min} to ${max}`, value);
  };
}

function located<T>(place: string | number, value: unknown, parse: (value: unknown) => T): T {
  try {
    return parse(value);
  } catch (error) {
    if (!(error instanceof ChainError)) throw error;
    const step = typeof place === 'number' ? `[${place}]` : place;
    const separator = !/^[\w[][\w.[\]]*: /.test(error.message) ? ': ' : error.message.startsWith('[') ? '' : '.';
    refuse(error.name, step + separator + error.message);
  }
}

export function asList<T>(parseItem: (value: unknown) => T): (value: unknown) => T[] {
  return (value) =>
    Array.isArray(value) ? value.map((item, index) => located(index, item, parseItem)) : expected('a list', value);
}

export function field<T>(object: JsonObject, name: string, parse: (value: unknown) => T): T {
  return located(name, object[name], parse);
}

/** As `field`, for one that may be left out or null. */
export function optionalField<T>(object: JsonObject, name: string, parse: (value: unknown) => T): T | undefined {
  return object[name] === undefined || object[name] === null ? undefined : field(object, name, parse);
}
