import {
  bitLength,
  divideRounding,
  type Finite,
  type FloatFormat,
  isInfinite,
  isNan,
  isNegative,
  unpack,
} from './float-format.ts';

/** As C's `%.*e` writes it. `toExponential` will not do: it rounds a tie up, and knows only doubles. */
export function formatFloat(format: FloatFormat, bits: bigint, decimals: number): string {
  const sign = isNegative(format, bits) ? '-' : '';
  if (isNan(format, bits)) return `${sign}nan`;
  if (isInfinite(format, bits)) return `${sign}inf`;
  const { digits, power } = leadingDigits(unpack(format, bits), 1 + decimals);
  return `${sign}${digits[0]}.${digits.slice(1)}e${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
}

function leadingDigits({ significand, exponent }: Finite, count: number): { digits: string; power: number } {
  if (significand === 0n) return { digits: '0'.repeat(count), power: 0 };
  const atLeastZero = (value: number): bigint => BigInt(Math.max(value, 0));
  // The first guess at the power of ten is right or a little low.
  for (let power = Math.floor((exponent + bitLength(significand) - 1) * Math.LN2 * Math.LOG10E); ; power++) {
    const scale = count - 1 - power;
    const dividend = (significand << atLeastZero(exponent)) * 10n ** atLeastZero(scale);
    const divisor = (10n ** atLeastZero(-scale)) << atLeastZero(-exponent);
    const digits = String(divideRounding(dividend, divisor));
    if (digits.length <= count) return { digits, power };
  }
}
