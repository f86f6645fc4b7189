import { quoted, refuse } from './error.ts';

/**
 * A name in its one canonical spelling, with no trailing dots. The empty name is 0.
 * Names compare as text in the same order as their 64-bit values do.
 */
export type Name = string;

/** Other names may have a thirteenth character. */
export const MAX_ACCOUNT_NAME_LENGTH = 12;

const ALPHABET = '.12345abcdefghijklmnopqrstuvwxyz';
const CODES = /* @__PURE__ */ Uint8Array.from(ALPHABET, (character) => character.charCodeAt(0));
const DOT = 46;

export function isName(value: unknown): value is Name {
  return typeof value === 'string' && /^(?:[.1-5a-z]{0,12}|[.1-5a-z]{12}[1-5a-j])$/.test(value) && !value.endsWith('.');
}

function faultOf(value: unknown): string {
  if (typeof value !== 'string') return 'a name is text';
  const stray = /[^.1-5a-z]/u.exec(value)?.[0];
  if (stray) return `it has ${quoted(stray)}, and a name has only a-z, 1-5 and dots`;
  if (value.length > 13) return `it has ${value.length} characters, and the limit is 13`;
  return value.endsWith('.') ? 'it ends in a dot' : 'its 13th character must be one of a-j or 1-5';
}

export function parseName(value: unknown): Name {
  return isName(value) ? value : refuse('name_type_exception', `${quoted(value)} is not a name: ${faultOf(value)}`);
}

export function compareNames(left: Name, right: Name): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

function symbolAt(name: Name, index: number): number {
  if (index >= name.length) return 0;
  const code = name.charCodeAt(index);
  return code >= 97 ? code - 91 : code === DOT ? 0 : code - 48;
}

// Twelve 5-bit symbols and one of 4 bits, most significant first; the seventh lies across the two halves.
export function nameHighBits(name: Name): number {
  let bits = 0;
  for (let index = 0; index < 6; index++) bits = (bits << 5) | symbolAt(name, index);
  return ((bits << 2) | (symbolAt(name, 6) >> 3)) >>> 0;
}

export function nameLowBits(name: Name): number {
  let bits = symbolAt(name, 6) & 7;
  for (let index = 7; index < 12; index++) bits = (bits << 5) | symbolAt(name, index);
  return ((bits << 4) | symbolAt(name, 12)) >>> 0;
}

function spell(high: number, low: number): Name {
  const codes: number[] = [];
  for (let shift = 27; shift > 0; shift -= 5) codes.push(CODES[(high >>> shift) & 31]!);
  codes.push(CODES[((high & 3) << 3) | (low >>> 29)]!);
  for (let shift = 24; shift > 0; shift -= 5) codes.push(CODES[(low >>> shift) & 31]!);
  codes.push(CODES[low & 15]!);
  while (codes.at(-1) === DOT) codes.pop();
  return String.fromCharCode(...codes);
}

/** Recently spelled names. Reusing a string also spares maps from hashing it again. */
const RECENT_BITS = 12;
const recentHalves = /* @__PURE__ */ new Int32Array(2 << RECENT_BITS);
const recentNames = /* @__PURE__ */ new Array<Name>(1 << RECENT_BITS).fill('');

export function nameFromBits(high: number, low: number): Name {
  const slot = Math.imul(high ^ Math.imul(low, 0x85ebca6b), 0x9e3779b1) >>> (32 - RECENT_BITS);
  if (recentHalves[2 * slot] !== (high | 0) || recentHalves[2 * slot + 1] !== (low | 0)) {
    recentHalves[2 * slot] = high;
    recentHalves[2 * slot + 1] = low;
    recentNames[slot] = spell(high, low);
  }
  return recentNames[slot]!;
}

const scratch = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

/** Takes the value signed, as WebAssembly hands it over, or unsigned. */
export function nameFromBigInt(value: bigint): Name {
  scratch.setBigUint64(0, value);
  return nameFromBits(scratch.getInt32(0), scratch.getInt32(4));
}

export function nameToBigInt(name: Name): bigint {
  scratch.setUint32(0, nameHighBits(name));
  scratch.setUint32(4, nameLowBits(name));
  return scratch.getBigUint64(0);
}

/** Such a name is also a number, and that is how nodeos reads it as a scope or a bound. */
export const isNameOfDigits = (text: string): boolean => /^\d+$/.test(text) && isName(text);
