import { bitLength, type FloatFormat, inUnitsOf, unpack } from './float-format.ts';

export type Signedness = 'signed' | 'unsigned';

/**
 * To the nearest integer of `width` bits, which is what nodeos gives where C would cut the fraction off.
 * What does not fit becomes x86's marker for that: the lowest signed value, or the highest unsigned one.
 */
export function roundToInteger(format: FloatFormat, bits: bigint, width: number, signedness: Signedness): bigint {
  const invalid = signedness === 'signed' ? -(1n << BigInt(width - 1)) : -1n;
  const value = unpack(format, bits);
  const integerBits = value.exponent + bitLength(value.significand);
  if (integerBits > width) return invalid;
  const magnitude = integerBits < 0 ? 0n : inUnitsOf(0, value);
  const integer = value.isNegative ? -magnitude : magnitude;
  const wrapped = signedness === 'signed' ? BigInt.asIntN(width, integer) : BigInt.asUintN(width, integer);
  return wrapped === integer ? integer : invalid;
}

/** Towards zero. From 2 ** 128 up it gives the extreme of that sign; a signed result just below that wraps. */
export function truncateTo128Bits(format: FloatFormat, bits: bigint, signedness: Signedness): bigint {
  const { isNegative, significand, exponent } = unpack(format, bits);
  if (isNegative && signedness === 'unsigned') return 0n;
  if (exponent + bitLength(significand) > 128) {
    return signedness === 'unsigned' ? (1n << 128n) - 1n : isNegative ? -(1n << 127n) : (1n << 127n) - 1n;
  }
  const magnitude = significand << BigInt(exponent);
  return isNegative ? -magnitude : magnitude;
}
