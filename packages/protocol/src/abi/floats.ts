import { expected } from '../json-fields.ts';

const DECIMALS = 17;

/** A float as nodeos shows it: in quotes, with 17 decimals, as C's `%.17f` gives them. */
export function formatFloat(value: number, isNegative = value < 0 || Object.is(value, -0)): string {
  return (isNegative ? '-' : '') + formatMagnitude(Math.abs(value));
}

function formatMagnitude(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : 'inf';
  if (Number.isInteger(value)) return `${BigInt(value)}.${'0'.repeat(DECIMALS)}`;
  // On an exact tie C rounds to the even digit, where toFixed rounds up.
  const tie = (value * 2 ** (DECIMALS + 1)) % 2 === 1 ? value.toFixed(DECIMALS + 1) : '';
  return tie.endsWith('25') ? tie.slice(0, -1) : value.toFixed(DECIMALS);
}

export function asFloat(bits: 32 | 64, value: unknown): number {
  const text = typeof value === 'number' || typeof value === 'bigint' ? String(value) : value;
  if (typeof text === 'string') {
    if (/^[+-]?nan$/i.test(text)) return NaN;
    if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
    const number = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
    if (Number.isFinite(bits === 32 ? Math.fround(number) : number)) return number;
  }
  return expected(`a number that fits a float${bits}`, value);
}
