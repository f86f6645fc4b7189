import { nameFromBigInt, toHex } from '@oribi/protocol';
import { BINARY128, BINARY32, BINARY64, convert, FloatFormat, unpack } from '../math/float-format.ts';
import { formatFloat } from '../math/float-text.ts';
import { anyHost } from '../runtime/current-host.ts';
import { charge } from '../runtime/fuel.ts';
import { memory } from '../runtime/memory.ts';
import { BYTE_FUEL, input, readUint128 } from './buffers.ts';
import { CALL_FUEL, hostFunction, type HostFunctions } from './define.ts';

/** nodeos prints a 128-bit float by way of x86's `long double`, which has a significand of 64 bits. */
const EXTENDED = /* @__PURE__ */ new FloatFormat(15, 63);

const PRINT_FUEL = 2 * CALL_FUEL.light;
const PRINT_FLOAT_FUEL = 4000;
/** A float far from 1 takes long powers of ten to print. */
const EXPONENT_FUEL = 10;

const print = (text: Uint8Array | string): void => anyHost().print(text);
const printBytes = (pointer: number, sizeBytes: number): void => print(input(pointer, sizeBytes, BYTE_FUEL.kept));

function printFloat(format: FloatFormat, bits: bigint, decimals: number): void {
  const { significand, exponent } = unpack(format, bits);
  if (significand !== 0n) charge(EXPONENT_FUEL * Math.abs(exponent));
  print(formatFloat(format, bits, decimals));
}

export const consoleFunctions = (): HostFunctions => ({
  prints: hostFunction(['i32'], 'void', PRINT_FUEL, (text) => printBytes(text, memory.stringLength(text))),
  prints_l: hostFunction(['i32', 'i32'], 'void', PRINT_FUEL, printBytes),
  printhex: hostFunction(['i32', 'i32'], 'void', PRINT_FUEL, (pointer, size) =>
    print(toHex(input(pointer, size, 2 * BYTE_FUEL.kept))),
  ),
  printn: hostFunction(['i64'], 'void', PRINT_FUEL, (name) => print(nameFromBigInt(name))),
  printi: hostFunction(['i64'], 'void', PRINT_FUEL, (value) => print(String(value))),
  printui: hostFunction(['i64'], 'void', PRINT_FUEL, (value) => print(String(BigInt.asUintN(64, value)))),
  printi128: hostFunction(['i32'], 'void', 2 * PRINT_FUEL, (value) =>
    print(String(BigInt.asIntN(128, readUint128(value)))),
  ),
  printui128: hostFunction(['i32'], 'void', 2 * PRINT_FUEL, (value) => print(String(readUint128(value)))),
  printsf: hostFunction(['f32'], 'void', PRINT_FLOAT_FUEL, (bits) => printFloat(BINARY32, BigInt(bits), 6)),
  printdf: hostFunction(['f64'], 'void', PRINT_FLOAT_FUEL, (bits) => printFloat(BINARY64, bits, 15)),
  printqf: hostFunction(['i32'], 'void', PRINT_FLOAT_FUEL, (value) =>
    printFloat(EXTENDED, convert(BINARY128, EXTENDED, readUint128(value)), 18),
  ),
});
