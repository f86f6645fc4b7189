// The compiler's helpers for 128-bit integers. Operands come as halves, and results go through a pointer.
import { refuse } from '@oribi/protocol';
import { memory } from '../runtime/memory.ts';
import { uint128, writeUint128 } from './buffers.ts';
import { CALL_FUEL, type HostFunction, hostFunction, type HostFunctions } from './define.ts';

const INT128_FUEL = 2 * CALL_FUEL.light;

export const int128 = (value: bigint): bigint => BigInt.asIntN(128, value);

const nonZero = (divisor: bigint): bigint => divisor || refuse('arithmetic_exception', 'the contract divided by zero');

export const binary128 = (fuel: number, compute: (a: bigint, b: bigint) => bigint): HostFunction =>
  hostFunction(['i32', 'i64', 'i64', 'i64', 'i64'], 'void', fuel, (result, aLow, aHigh, bLow, bHigh) =>
    writeUint128(memory.reference(result, 16), compute(uint128(aLow, aHigh), uint128(bLow, bHigh))),
  );

const shift = (compute: (value: bigint, bits: number) => bigint): HostFunction =>
  hostFunction(['i32', 'i64', 'i64', 'i32'], 'void', INT128_FUEL, (result, low, high, bits) =>
    writeUint128(memory.reference(result, 16), compute(uint128(low, high), bits >>> 0)),
  );

const shiftLeft = (value: bigint, bits: number): bigint => value << BigInt(Math.min(bits, 128));

export const int128Functions = (): HostFunctions => ({
  __ashlti3: shift(shiftLeft),
  __lshlti3: shift(shiftLeft),
  __lshrti3: shift((value, bits) => value >> BigInt(bits)),
  // nodeos leaves this one to the CPU, which looks only at the count's low seven bits.
  __ashrti3: shift((value, bits) => int128(value) >> BigInt(bits % 128)),
  __multi3: binary128(INT128_FUEL, (a, b) => a * b),
  __divti3: binary128(INT128_FUEL, (a, b) => int128(a) / nonZero(int128(b))),
  __modti3: binary128(INT128_FUEL, (a, b) => int128(a) % nonZero(int128(b))),
  __udivti3: binary128(INT128_FUEL, (a, b) => a / nonZero(b)),
  __umodti3: binary128(INT128_FUEL, (a, b) => a % nonZero(b)),
});
