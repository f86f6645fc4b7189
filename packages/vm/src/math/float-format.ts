// IEEE 754 floats as their bits, with the NaNs that SoftFloat gives on x86, which are part of the chain's rules.

export class FloatFormat {
  readonly signBit: bigint;
  /** Also the mask of the exponent. */
  readonly infinity: bigint;
  readonly fractionMask: bigint;
  readonly quietBit: bigint;
  /** The exponent of a subnormal number's last bit. */
  readonly minExponent: number;

  constructor(
    exponentBits: number,
    readonly fractionBits: number,
  ) {
    this.signBit = 1n << BigInt(exponentBits + fractionBits);
    this.fractionMask = (1n << BigInt(fractionBits)) - 1n;
    this.infinity = this.signBit - 1n - this.fractionMask;
    this.quietBit = 1n << BigInt(fractionBits - 1);
    this.minExponent = 2 - 2 ** (exponentBits - 1) - fractionBits;
  }
}

export const BINARY32 = /* @__PURE__ */ new FloatFormat(8, 23);
export const BINARY64 = /* @__PURE__ */ new FloatFormat(11, 52);
export const BINARY128 = /* @__PURE__ */ new FloatFormat(15, 112);

/** The number ±significand × 2 ** exponent. */
export interface Finite {
  readonly isNegative: boolean;
  readonly significand: bigint;
  readonly exponent: number;
}

export const isNegative = (format: FloatFormat, bits: bigint): boolean => (bits & format.signBit) !== 0n;
export const magnitudeOf = (format: FloatFormat, bits: bigint): bigint => bits & (format.signBit - 1n);
export const isNan = (format: FloatFormat, bits: bigint): boolean => magnitudeOf(format, bits) > format.infinity;
export const isInfinite = (format: FloatFormat, bits: bigint): boolean => magnitudeOf(format, bits) === format.infinity;

/** The first operand that is a NaN, made quiet; or, from an invalid operation, the negative quiet NaN. */
export function nanResult(format: FloatFormat, first: bigint, second: bigint): bigint {
  const source = isNan(format, first) ? first : isNan(format, second) ? second : format.signBit | format.infinity;
  return source | format.quietBit;
}

/** An infinity or a NaN comes out as a number past the format's largest. */
export function unpack(format: FloatFormat, bits: bigint): Finite {
  const biasedExponent = Number((bits & format.infinity) >> BigInt(format.fractionBits));
  const fraction = bits & format.fractionMask;
  return {
    isNegative: isNegative(format, bits),
    significand: biasedExponent === 0 ? fraction : fraction + format.fractionMask + 1n,
    exponent: format.minExponent + Math.max(biasedExponent - 1, 0),
  };
}

export function bitLength(value: bigint): number {
  const hex = value.toString(16);
  return 4 * hex.length + 28 - Math.clz32(parseInt(hex[0]!, 16));
}

/** Divides, rounding to the nearest and a tie to the even. */
export function divideRounding(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const excess = 2n * (dividend % divisor) - divisor;
  return excess > 0n || (excess === 0n && (quotient & 1n) === 1n) ? quotient + 1n : quotient;
}

/** How many times 2 ** `unitExponent` goes into a number's magnitude, rounded. */
export function inUnitsOf(unitExponent: number, { significand, exponent }: Finite): bigint {
  const shift = BigInt(exponent - unitExponent);
  return shift >= 0n ? significand << shift : divideRounding(significand, 1n << -shift);
}

/** The float that is nearest to `value`. */
export function pack(format: FloatFormat, value: Finite): bigint {
  const sign = value.isNegative ? format.signBit : 0n;
  const magnitudeExponent = value.exponent + bitLength(value.significand);
  if (value.significand === 0n || magnitudeExponent < format.minExponent) return sign;
  const lastBitExponent = Math.max(magnitudeExponent - 1 - format.fractionBits, format.minExponent);
  // The significand's leading bit, and any carry from rounding, add themselves to the exponent's field.
  const field = BigInt(lastBitExponent - format.minExponent) << BigInt(format.fractionBits);
  const magnitude = field + inUnitsOf(lastBitExponent, value);
  return sign | (magnitude < format.infinity ? magnitude : format.infinity);
}

export function convert(from: FloatFormat, to: FloatFormat, bits: bigint): bigint {
  if (magnitudeOf(from, bits) < from.infinity) return pack(to, unpack(from, bits));
  const infinity = isNegative(from, bits) ? to.signBit | to.infinity : to.infinity;
  if (isInfinite(from, bits)) return infinity;
  return infinity | to.quietBit | ((bits & from.fractionMask) << BigInt(to.fractionBits - from.fractionBits));
}
