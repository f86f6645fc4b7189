import { OP } from '../module/opcodes.ts';
import { type Signature, TYPE_CODES, type ValueType, type WasmModule } from '../module/types.ts';
import { frameBytesOf } from './costs.ts';
import { Guards, SCRATCH_LOCALS } from './guards.ts';
import { REGISTER } from './layout.ts';
import type { WasmWriter } from './wasm-writer.ts';

const BITS_TYPES = { i32: 'i32', i64: 'i64', f32: 'i32', f64: 'i64' } as const;

/** JavaScript does not keep a NaN's bits, so floats reach host functions, and come back, as integers. */
export const withFloatsAsBits = ({ params, result }: Signature): Signature => ({
  params: params.map((type): ValueType => BITS_TYPES[type]),
  result: result && BITS_TYPES[result],
});

/** Stands in for an import: a call through it counts towards the depth, as in nodeos, and pays the import's fuel. */
export function writeHostCall(out: WasmWriter, { params, result }: Signature, importIndex: number, fuel: number): void {
  const guards = new Guards(out, params.length);
  guards.declareLocals([]);
  guards.enterFrame(frameBytesOf(2 * params.length + SCRATCH_LOCALS));
  out.fillNumber(guards.chargeFuel(), fuel);
  params.forEach((type, index) => out.get(index).toBits(type));
  out.opAt(OP.call, importIndex).fromBits(result).op(OP.end);
}

/** Runs one action: resets the globals, calls the start function if there is one, and then `apply`. */
export function writeEntryPoint(
  out: WasmWriter,
  { globals, start }: WasmModule,
  apply: number,
  indexShift: number,
): void {
  const allowance = 0;
  out.list([TYPE_CODES.i64], (to, type) => to.varuint32(1).uint8(type));
  globals.forEach(({ isMutable, initializer }, index) => isMutable && out.raw(initializer).opAt(OP.globalSet, index));
  if (start !== undefined) {
    out.loadRegister(OP.i64Load, REGISTER.stackBytesLeft).set(allowance);
    out.opAt(OP.call, start + indexShift);
    out.i32(0).get(allowance).access(OP.i64Store, REGISTER.stackBytesLeft);
  }
  for (const offset of [0, 8, 16]) out.loadRegister(OP.i64Load, REGISTER.arguments + offset);
  out.opAt(OP.call, apply + indexShift).op(OP.end);
}
