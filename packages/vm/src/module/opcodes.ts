import type { Signature, ValueType } from './types.ts';

/** The opcodes that the vm treats specially or writes itself. */
export const OP = {
  unreachable: 0x00,
  nop: 0x01,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  i32Load: 0x28,
  i64Load: 0x29,
  i32Store: 0x36,
  i64Store: 0x37,
  memorySize: 0x3f,
  memoryGrow: 0x40,
  i32Const: 0x41,
  i64Const: 0x42,
  f32Const: 0x43,
  f64Const: 0x44,
  i32LtS: 0x48,
  i64GtU: 0x56,
  f32Ne: 0x5c,
  f64Ne: 0x62,
  f64Lt: 0x63,
  i32Sub: 0x6b,
  i64Add: 0x7c,
  i64Sub: 0x7d,
  i64And: 0x83,
  i32WrapI64: 0xa7,
  i32TruncF64S: 0xaa,
  i64ExtendI32U: 0xad,
  f64ConvertI32S: 0xb7,
  i32ReinterpretF32: 0xbc,
  i64ReinterpretF64: 0xbd,
  f32ReinterpretI32: 0xbe,
  f64ReinterpretI64: 0xbf,
} as const;

export const CONST_OPCODES = { i32: OP.i32Const, i64: OP.i64Const, f32: OP.f32Const, f64: OP.f64Const } as const;

/** An instruction whose operands and result its opcode alone decides. */
export interface Operator extends Signature {
  /** Without the type in front: `add`, `load8_s`. */
  readonly name: string;
  /** How much memory it loads or stores. */
  readonly accessBytes: number;
}

const INTEGER_TESTS = 'eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u';
const INTEGER_BINARY = 'add sub mul div_s div_u rem_s rem_u and or xor shl shr_s shr_u rotl rotr';
const FLOAT_TESTS = 'eq ne lt gt le ge';
const FLOAT_UNARY = 'abs neg ceil floor trunc nearest sqrt';
const FLOAT_BINARY = 'add sub mul div min max copysign';

/** In the order of their opcodes, from `i32.load` on. */
const OPERATOR_RUNS: readonly (readonly [names: string, params: readonly ValueType[], result?: ValueType])[] = [
  ['load', ['i32'], 'i32'],
  ['load', ['i32'], 'i64'],
  ['load', ['i32'], 'f32'],
  ['load', ['i32'], 'f64'],
  ['load8_s load8_u load16_s load16_u', ['i32'], 'i32'],
  ['load8_s load8_u load16_s load16_u load32_s load32_u', ['i32'], 'i64'],
  ['store', ['i32', 'i32']],
  ['store', ['i32', 'i64']],
  ['store', ['i32', 'f32']],
  ['store', ['i32', 'f64']],
  ['store8 store16', ['i32', 'i32']],
  ['store8 store16 store32', ['i32', 'i64']],
  ['memory.size', [], 'i32'],
  ['memory.grow', ['i32'], 'i32'],
  ['const', [], 'i32'],
  ['const', [], 'i64'],
  ['const', [], 'f32'],
  ['const', [], 'f64'],
  ['eqz', ['i32'], 'i32'],
  [INTEGER_TESTS, ['i32', 'i32'], 'i32'],
  ['eqz', ['i64'], 'i32'],
  [INTEGER_TESTS, ['i64', 'i64'], 'i32'],
  [FLOAT_TESTS, ['f32', 'f32'], 'i32'],
  [FLOAT_TESTS, ['f64', 'f64'], 'i32'],
  ['clz ctz popcnt', ['i32'], 'i32'],
  [INTEGER_BINARY, ['i32', 'i32'], 'i32'],
  ['clz ctz popcnt', ['i64'], 'i64'],
  [INTEGER_BINARY, ['i64', 'i64'], 'i64'],
  [FLOAT_UNARY, ['f32'], 'f32'],
  [FLOAT_BINARY, ['f32', 'f32'], 'f32'],
  [FLOAT_UNARY, ['f64'], 'f64'],
  [FLOAT_BINARY, ['f64', 'f64'], 'f64'],
  ['wrap_i64', ['i64'], 'i32'],
  ['trunc_f32_s trunc_f32_u', ['f32'], 'i32'],
  ['trunc_f64_s trunc_f64_u', ['f64'], 'i32'],
  ['extend_i32_s extend_i32_u', ['i32'], 'i64'],
  ['trunc_f32_s trunc_f32_u', ['f32'], 'i64'],
  ['trunc_f64_s trunc_f64_u', ['f64'], 'i64'],
  ['convert_i32_s convert_i32_u', ['i32'], 'f32'],
  ['convert_i64_s convert_i64_u', ['i64'], 'f32'],
  ['demote_f64', ['f64'], 'f32'],
  ['convert_i32_s convert_i32_u', ['i32'], 'f64'],
  ['convert_i64_s convert_i64_u', ['i64'], 'f64'],
  ['promote_f32', ['f32'], 'f64'],
  ['reinterpret_f32', ['f32'], 'i32'],
  ['reinterpret_f64', ['f64'], 'i64'],
  ['reinterpret_i32', ['i32'], 'f32'],
  ['reinterpret_i64', ['i64'], 'f64'],
];

function accessBytesOf(name: string, type: ValueType): number {
  const access = /^(?:load|store)(\d*)/.exec(name);
  return access ? Number(access[1] || type.slice(1)) / 8 : 0;
}

function listOperators(): (Operator | undefined)[] {
  const operators = new Array<Operator | undefined>(OP.i32Load).fill(undefined);
  for (const [names, params, result] of OPERATOR_RUNS) {
    for (const name of names.split(' ')) {
      operators.push({ name, params, result, accessBytes: accessBytesOf(name, result ?? params[1]!) });
    }
  }
  return operators;
}

/** By opcode. */
export const OPERATORS: readonly (Operator | undefined)[] = /* @__PURE__ */ listOperators();
