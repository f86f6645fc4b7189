import { quoted, refuse } from './error.ts';

export interface AssetSymbol {
  readonly precision: number;
  readonly code: string;
}

/** `amount` counts the smallest unit: "1.0000 SYS" has 10000. */
export interface Asset {
  readonly amount: bigint;
  readonly symbol: AssetSymbol;
}

const MAX_PRECISION = 18;
const MAX_AMOUNT = (1n << 62n) - 1n;

export function parseSymbolCode(value: unknown): string {
  if (typeof value === 'string' && /^[A-Z]{1,7}$/.test(value)) return value;
  refuse('symbol_type_exception', `${quoted(value)} is not a symbol code: it takes 1 to 7 capital letters`);
}

export function symbolCodeToBigInt(code: string): bigint {
  return [...code].reduceRight((value, letter) => (value << 8n) | BigInt(letter.charCodeAt(0)), 0n);
}

export function symbolCodeFromBigInt(value: bigint): string {
  let code = '';
  for (let rest = value; rest > 0n; rest >>= 8n) code += String.fromCharCode(Number(rest & 0xffn));
  return code === '' ? code : parseSymbolCode(code);
}

function checkedSymbol(precision: number, code: string): AssetSymbol {
  if (precision <= MAX_PRECISION) return { precision, code };
  refuse('symbol_type_exception', `a symbol has ${precision} decimals, and the limit is ${MAX_PRECISION}`);
}

/** Reads "4,SYS". The code may be empty, as it is in a zeroed row. */
export function parseSymbol(value: unknown): AssetSymbol {
  const match = typeof value === 'string' ? /^(\d+),(.*)$/.exec(value.trim()) : null;
  if (!match) refuse('symbol_type_exception', `${quoted(value)} is not a symbol, such as "4,SYS"`);
  return checkedSymbol(Number(match[1]), match[2] ? parseSymbolCode(match[2]) : '');
}

export const formatSymbol = ({ precision, code }: AssetSymbol): string => `${precision},${code}`;

export function symbolToBigInt({ precision, code }: AssetSymbol): bigint {
  return (symbolCodeToBigInt(code) << 8n) | BigInt(precision);
}

export function symbolFromBigInt(value: bigint): AssetSymbol {
  return checkedSymbol(Number(value & 0xffn), symbolCodeFromBigInt(value >> 8n));
}

export function checkedAsset(amount: bigint, symbol: AssetSymbol): Asset {
  if (amount >= -MAX_AMOUNT && amount <= MAX_AMOUNT) return { amount, symbol };
  refuse('asset_type_exception', `an asset has ${amount} units, and the limit is ${MAX_AMOUNT} either way`);
}

/** "1 SYS" as "1.0000 SYS". More decimals than the token has are refused, not rounded. */
export function withPrecision(asset: Asset, precision: number): Asset {
  const { code, precision: given } = asset.symbol;
  if (given > precision)
    refuse('asset_type_exception', `${formatAsset(asset)} has ${given} decimals, and ${code} has only ${precision}`);
  return checkedAsset(asset.amount * 10n ** BigInt(precision - given), { precision, code });
}

export function parseAsset(value: unknown): Asset {
  const match = typeof value === 'string' ? /^(-?\d{1,40})(?:\.(\d{1,40}))? +(\S+)$/.exec(value.trim()) : null;
  if (!match) refuse('asset_type_exception', `${quoted(value)} is not an asset, such as "1.0000 SYS"`);
  const [, whole = '', fraction = '', code] = match;
  return checkedAsset(BigInt(whole + fraction), checkedSymbol(fraction.length, parseSymbolCode(code)));
}

export function formatAsset({ amount, symbol: { precision, code } }: Asset): string {
  const digits = String(amount < 0n ? -amount : amount).padStart(precision + 1, '0');
  const point = digits.length - precision;
  return `${amount < 0n ? '-' : ''}${digits.slice(0, point)}${precision ? '.' : ''}${digits.slice(point)} ${code}`;
}
