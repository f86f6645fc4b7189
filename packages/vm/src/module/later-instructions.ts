import { hexByte, type WasmReader } from './wasm-reader.ts';

const MISCELLANEOUS_PREFIX = 0xfc;

/** Runs of instructions by their first opcode, each with the proposal that brought it. */
type Runs = readonly (readonly [first: number, proposal: string, names: string])[];

const PLAIN: Runs = [
  [0x06, 'exception handling', 'try catch throw rethrow throw_ref'],
  [0x12, 'tail calls', 'return_call return_call_indirect'],
  [0x1c, 'reference types', 'select'],
  [0x25, 'reference types', 'table.get table.set'],
  [0xc0, 'sign extension', 'i32.extend8_s i32.extend16_s i64.extend8_s i64.extend16_s i64.extend32_s'],
  [0xd0, 'reference types', 'ref.null ref.is_null ref.func'],
  [0xfd, 'SIMD', 'v128'],
  [0xfe, 'threads', 'atomic'],
];

const PREFIXED: Runs = [
  [0, 'saturating conversions', 'i32.trunc_sat_f32_s i32.trunc_sat_f32_u i32.trunc_sat_f64_s i32.trunc_sat_f64_u'],
  [4, 'saturating conversions', 'i64.trunc_sat_f32_s i64.trunc_sat_f32_u i64.trunc_sat_f64_s i64.trunc_sat_f64_u'],
  [8, 'bulk memory', 'memory.init data.drop memory.copy memory.fill table.init elem.drop table.copy'],
  [15, 'reference types', 'table.grow table.size table.fill'],
];

/** Refuses an opcode that the first standard lacks, naming the compiler feature to turn off. */
export function refuseOpcode(reader: WasmReader, opcode: number): never {
  const [runs, code] = opcode === MISCELLANEOUS_PREFIX ? [PREFIXED, reader.uint32()] : [PLAIN, opcode];
  for (const [first, proposal, names] of runs) {
    const name = names.split(' ')[code - first];
    if (name) reader.fail(`the instruction ${name} is newer than WebAssembly 1.0; compile without ${proposal}`);
  }
  return reader.fail(`${hexByte(opcode)} is not an instruction of WebAssembly 1.0`);
}
