import { checkApply } from '../module/check-apply.ts';
import { OP } from '../module/opcodes.ts';
import { type Signature, TYPE_CODES, type ValueType, type WasmModule } from '../module/types.ts';
import { frameBytesOf } from './costs.ts';
import { Guards, SCRATCH_LOCALS } from './guards.ts';
import { REGISTER } from './layout.ts';
import type { FunctionToWrite } from './write-module.ts';

const BITS_TYPES = { i32: 'i32', i64: 'i64', f32: 'i32', f64: 'i64' } as const;

/** JavaScript does not keep a NaN's bits, so floats reach host functions, and come back, as integers. */
export const withFloatsAsBits = ({ params, result }: Signature): Signature => ({
  params: params.map((type): ValueType => BITS_TYPES[type]),
  result: result && BITS_TYPES[result],
});

/** Stands in for an import: a call through it counts towards the depth, as in nodeos, and pays the import's fuel. */
export const hostCall = (signature: Signature, importIndex: number, fuel: number): FunctionToWrite => ({
  signature,
  write(out) {
    const { params, result } = signature;
    const guards = new Guards(out, params.length);
    guards.declareLocals([]);
    guards.enterFrame(frameBytesOf(2 * params.length + SCRATCH_LOCALS));
    out.i32(fuel);
    guards.spendFuel();
    params.forEach((type, index) => out.get(index).toBits(type));
    out.opAt(OP.call, importIndex).fromBits(result).op(OP.end);
  },
});

/** Runs one action: resets the globals, calls the start function if there is one, and then `apply`. */
export const entryPoint = (module: WasmModule, indexShift: number): FunctionToWrite => ({
  signature: { params: [], result: undefined },
  write(out) {
    const allowance = 0;
    out.list([TYPE_CODES.i64], (to, type) => to.varuint32(1).uint8(type));
    for (const [index, { isMutable, initializer }] of module.globals.entries()) {
      if (isMutable) out.raw(initializer).opAt(OP.globalSet, index);
    }
    if (module.start !== undefined) {
      out.loadRegister(OP.i64Load, REGISTER.stackBytesLeft).set(allowance);
      out.opAt(OP.call, module.start + indexShift);
      out.i32(0).get(allowance).access(OP.i64Store, REGISTER.stackBytesLeft);
    }
    for (const offset of [0, 8, 16]) out.loadRegister(OP.i64Load, REGISTER.arguments + offset);
    out.opAt(OP.call, checkApply(module, 'wasm_execution_error') + indexShift).op(OP.end);
  },
});
