// The compiler's helpers for `long double`, and for conversions between floats and 128-bit integers.
import { add, compare, divide, fromInteger, isUnordered, multiply, subtract } from '../math/float-arithmetic.ts';
import { BINARY128, BINARY32, BINARY64, convert } from '../math/float-format.ts';
import { roundToInteger, truncateTo128Bits } from '../math/float-to-integer.ts';
import type { ValueType } from '../module/types.ts';
import { memory } from '../runtime/memory.ts';
import { uint128, writeUint128 } from './buffers.ts';
import { type HostFunction, hostFunction, type HostFunctions } from './define.ts';
import { binary128, int128 } from './int128.ts';

const ARITHMETIC_FUEL = 2000;
const CONVERSION_FUEL = 600;

/** From one WebAssembly value to 128 bits. */
const widening = (type: ValueType, compute: (value: bigint) => bigint): HostFunction =>
  hostFunction(['i32', type], 'void', CONVERSION_FUEL, (result, value) =>
    writeUint128(memory.reference(result, 16), compute(BigInt(value))),
  );

/** From 128 bits to one WebAssembly value. */
const narrowing = (type: ValueType, compute: (value: bigint) => bigint): HostFunction =>
  hostFunction(['i64', 'i64'], type, CONVERSION_FUEL, (low, high) => {
    const value = compute(uint128(low, high));
    return type === 'i32' || type === 'f32' ? Number(value) : value;
  });

const unary128 = (compute: (value: bigint) => bigint): HostFunction =>
  hostFunction(['i32', 'i64', 'i64'], 'void', CONVERSION_FUEL, (result, low, high) =>
    writeUint128(memory.reference(result, 16), compute(uint128(low, high))),
  );

const test = (compute: (a: bigint, b: bigint) => number | boolean): HostFunction =>
  hostFunction(['i64', 'i64', 'i64', 'i64'], 'i32', CONVERSION_FUEL, (aLow, aHigh, bLow, bHigh) =>
    compute(uint128(aLow, aHigh), uint128(bLow, bHigh)),
  );

const comparison = (ifUnordered: number): HostFunction =>
  test((a, b) => (isUnordered(BINARY128, a, b) ? ifUnordered : compare(BINARY128, a, b)));

export const float128Functions = (): HostFunctions => ({
  __addtf3: binary128(ARITHMETIC_FUEL, (a, b) => add(BINARY128, a, b)),
  __subtf3: binary128(ARITHMETIC_FUEL, (a, b) => subtract(BINARY128, a, b)),
  __multf3: binary128(ARITHMETIC_FUEL, (a, b) => multiply(BINARY128, a, b)),
  __divtf3: binary128(ARITHMETIC_FUEL, (a, b) => divide(BINARY128, a, b)),
  __negtf2: unary128((bits) => bits ^ BINARY128.signBit),

  __cmptf2: comparison(1),
  __eqtf2: comparison(1),
  __netf2: comparison(1),
  __letf2: comparison(1),
  __lttf2: comparison(0),
  __gttf2: comparison(0),
  __getf2: comparison(-1),
  __unordtf2: test((a, b) => isUnordered(BINARY128, a, b)),

  __extendsftf2: widening('f32', (bits) => convert(BINARY32, BINARY128, bits)),
  __extenddftf2: widening('f64', (bits) => convert(BINARY64, BINARY128, bits)),
  __trunctfsf2: narrowing('f32', (bits) => convert(BINARY128, BINARY32, bits)),
  __trunctfdf2: narrowing('f64', (bits) => convert(BINARY128, BINARY64, bits)),

  __fixtfsi: narrowing('i32', (bits) => roundToInteger(BINARY128, bits, 32, 'signed')),
  __fixtfdi: narrowing('i64', (bits) => roundToInteger(BINARY128, bits, 64, 'signed')),
  __fixunstfsi: narrowing('i32', (bits) => roundToInteger(BINARY128, bits, 32, 'unsigned')),
  __fixunstfdi: narrowing('i64', (bits) => roundToInteger(BINARY128, bits, 64, 'unsigned')),
  __fixsfti: widening('f32', (bits) => truncateTo128Bits(BINARY32, bits, 'signed')),
  __fixdfti: widening('f64', (bits) => truncateTo128Bits(BINARY64, bits, 'signed')),
  __fixtfti: unary128((bits) => truncateTo128Bits(BINARY128, bits, 'signed')),
  __fixunssfti: widening('f32', (bits) => truncateTo128Bits(BINARY32, bits, 'unsigned')),
  __fixunsdfti: widening('f64', (bits) => truncateTo128Bits(BINARY64, bits, 'unsigned')),
  __fixunstfti: unary128((bits) => truncateTo128Bits(BINARY128, bits, 'unsigned')),

  __floatsitf: widening('i32', (value) => fromInteger(BINARY128, value)),
  __floatditf: widening('i64', (value) => fromInteger(BINARY128, value)),
  __floatunsitf: widening('i32', (value) => fromInteger(BINARY128, BigInt.asUintN(32, value))),
  __floatunditf: widening('i64', (value) => fromInteger(BINARY128, BigInt.asUintN(64, value))),
  __floatsidf: hostFunction(['i32'], 'f64', CONVERSION_FUEL, (value) => fromInteger(BINARY64, BigInt(value))),
  __floattidf: narrowing('f64', (value) => fromInteger(BINARY64, int128(value))),
  __floatuntidf: narrowing('f64', (value) => fromInteger(BINARY64, value)),
});
