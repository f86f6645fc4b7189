import {
  bitLength,
  type Finite,
  type FloatFormat,
  isInfinite,
  isNan,
  isNegative,
  magnitudeOf,
  nanResult,
  pack,
  unpack,
} from './float-format.ts';

/** Beyond the last bit: enough to tell below a tie, a tie and above it apart. */
const GUARD_BITS = 4;

const isZero = (format: FloatFormat, bits: bigint): boolean => magnitudeOf(format, bits) === 0n;
const signed = ({ isNegative, significand }: Finite): bigint => (isNegative ? -significand : significand);

export const isUnordered = (format: FloatFormat, a: bigint, b: bigint): boolean => isNan(format, a) || isNan(format, b);

export function add(format: FloatFormat, a: bigint, b: bigint): bigint {
  if (isUnordered(format, a, b) || (isInfinite(format, a) && (a ^ b) === format.signBit))
    return nanResult(format, a, b);
  const [larger, smaller] = magnitudeOf(format, a) >= magnitudeOf(format, b) ? [a, b] : [b, a];
  const [x, y] = [unpack(format, larger), unpack(format, smaller)];
  const gap = x.exponent - y.exponent;
  if (isInfinite(format, larger) || gap > format.fractionBits + GUARD_BITS) return larger;
  const sum = (signed(x) << BigInt(gap)) + signed(y);
  const isNegative = sum === 0n ? x.isNegative && y.isNegative : sum < 0n;
  return pack(format, { isNegative, significand: sum < 0n ? -sum : sum, exponent: y.exponent });
}

export function subtract(format: FloatFormat, a: bigint, b: bigint): bigint {
  return add(format, a, isNan(format, b) ? b : b ^ format.signBit);
}

export function multiply(format: FloatFormat, a: bigint, b: bigint): bigint {
  if (isUnordered(format, a, b)) return nanResult(format, a, b);
  const sign = (a ^ b) & format.signBit;
  if (isInfinite(format, a) || isInfinite(format, b)) {
    return isZero(format, a) || isZero(format, b) ? nanResult(format, a, b) : sign | format.infinity;
  }
  const [x, y] = [unpack(format, a), unpack(format, b)];
  const significand = x.significand * y.significand;
  return pack(format, { isNegative: sign !== 0n, significand, exponent: x.exponent + y.exponent });
}

export function divide(format: FloatFormat, a: bigint, b: bigint): bigint {
  const isUndefined = (isInfinite(format, a) && isInfinite(format, b)) || (isZero(format, a) && isZero(format, b));
  if (isUndefined || isUnordered(format, a, b)) return nanResult(format, a, b);
  const sign = (a ^ b) & format.signBit;
  if (isInfinite(format, a) || isZero(format, b)) return sign | format.infinity;
  if (isInfinite(format, b)) return sign;
  const [x, y] = [unpack(format, a), unpack(format, b)];
  const shift = format.fractionBits + GUARD_BITS + bitLength(y.significand);
  const dividend = x.significand << BigInt(shift);
  // A remainder sets the lowest bit, so that the quotient is not mistaken for a tie.
  const significand = (dividend / y.significand) | (dividend % y.significand === 0n ? 0n : 1n);
  return pack(format, { isNegative: sign !== 0n, significand, exponent: x.exponent - y.exponent - shift });
}

/** -1, 0 or 1, for two floats that are not NaN. */
export function compare(format: FloatFormat, a: bigint, b: bigint): number {
  const rankOf = (bits: bigint): bigint => (isNegative(format, bits) ? -magnitudeOf(format, bits) : bits);
  return Math.sign(Number(rankOf(a) - rankOf(b)));
}

export function fromInteger(format: FloatFormat, value: bigint): bigint {
  return pack(format, { isNegative: value < 0n, significand: value < 0n ? -value : value, exponent: 0 });
}
