import { OP, type Operator, OPERATORS } from '../module/opcodes.ts';
import { type LocalGroup, TYPE_CODES, type ValueType } from '../module/types.ts';
import { CONTRACT_MEMORY_START, REGISTER, SUPPORT_INDEX } from './layout.ts';
import type { WasmWriter } from './wasm-writer.ts';

/** Every function gets three more locals of each type for its guards. */
const SCRATCH_TYPES: readonly ValueType[] = ['i32', 'i64', 'f32', 'f64'];
const SCRATCH_PER_TYPE = 3;
export const SCRATCH_LOCALS = SCRATCH_TYPES.length * SCRATCH_PER_TYPE;

const MIN_INT32 = -(2 ** 31);
const MAX_UINT32 = 2 ** 32 - 1;
const ONE_CALL = 2 ** 32;
/** `i64.const 0x8000000080000000`: the sign bits of both halves. */
const BOTH_SIGNS = /* @__PURE__ */ Uint8Array.of(OP.i64Const, 128, 128, 128, 128, 136, 128, 128, 128, 128, 127);

/** `abs`, `neg` and `copysign` only move bits, and a conversion from an integer never gives a NaN. */
const MAY_MAKE_NAN = /^(ceil|floor|trunc|nearest|sqrt|add|sub|mul|div|min|max|demote_f64|promote_f32)$/;

/** By opcode: whether V8's result can differ from that of nodeos, which computes floats in software. */
export const NEEDS_FLOAT_GUARD = /* @__PURE__ */ OPERATORS.map(
  (operator, opcode) =>
    opcode === OP.i32TruncF64S || (!!operator?.result?.startsWith('f') && MAY_MAKE_NAN.test(operator.name)),
);

/** Writes the checks that go into one function. */
export class Guards {
  private readonly allowance: number;

  constructor(
    protected readonly out: WasmWriter,
    /** The index after the function's own parameters and locals. */
    private readonly firstScratch: number,
  ) {
    this.allowance = this.scratch('i64', 2);
  }

  private scratch(type: ValueType, slot: number): number {
    return this.firstScratch + SCRATCH_TYPES.indexOf(type) * SCRATCH_PER_TYPE + slot;
  }

  declareLocals(own: readonly LocalGroup[]): void {
    const groups = [...own, ...SCRATCH_TYPES.map((type) => ({ count: SCRATCH_PER_TYPE, type }))];
    this.out.list(groups, (to, { count, type }) => to.varuint32(count).uint8(TYPE_CODES[type]));
  }

  /** Takes one call and the frame's bytes from what the caller passed on. Nothing need be undone on return. */
  enterFrame(frameBytes: number): void {
    const { out, allowance } = this;
    out.loadRegister(OP.i64Load, REGISTER.stackBytesLeft);
    out.i64(ONE_CALL + frameBytes).op(OP.i64Sub);
    out.tee(allowance).raw(BOTH_SIGNS).op(OP.i64And).i64(0).op(OP.i64GtU).begin(OP.if);
    this.passAllowance(); // The runtime tells this trap from others by what it finds in the register.
    out.op(OP.unreachable).op(OP.end);
  }

  /** Goes before every call. */
  passAllowance(): void {
    this.out.i32(0).get(this.allowance).access(OP.i64Store, REGISTER.stackBytesLeft);
  }

  /** Spends the amount of fuel that is on the stack, and traps if there was less. */
  spendFuel(): void {
    const { out } = this;
    const fuel = this.scratch('i32', 0);
    out.set(fuel).i32(0).loadRegister(OP.i32Load, REGISTER.fuel).get(fuel).op(OP.i32Sub);
    out.tee(fuel).access(OP.i32Store, REGISTER.fuel);
    out.get(fuel).i32(0).op(OP.i32LtS).trapIf();
  }

  /** A load or store, moved to where the contract's memory lies. */
  access(opcode: number, { params, accessBytes }: Operator, offset: number): void {
    const { out } = this;
    const stored = params[1] && this.scratch(params[1], 0);
    if (stored !== undefined) out.set(stored);
    this.checkAddress(() => out.i32(Math.min(offset + accessBytes, MAX_UINT32)));
    if (stored !== undefined) out.get(stored);
    out.access(opcode, Math.min(CONTRACT_MEMORY_START + offset, MAX_UINT32));
  }

  /** If the address on the stack and an extent pass the frontier, the runtime clears more memory or refuses. */
  checkAddress(pushExtent: () => void): void {
    const { out } = this;
    const address = this.scratch('i32', 1);
    out.tee(address).op(OP.i64ExtendI32U);
    pushExtent();
    out.op(OP.i64ExtendI32U).op(OP.i64Add).loadRegister(OP.i64Load, REGISTER.frontier).op(OP.i64GtU);
    out.begin(OP.if).get(address);
    pushExtent();
    out.opAt(OP.call, SUPPORT_INDEX.reach).op(OP.end).get(address);
  }

  floatOperation(opcode: number): void {
    if (opcode === OP.i32TruncF64S) this.truncateToInt32();
    else this.withFixedNan(opcode, OPERATORS[opcode]!);
  }

  /** nodeos traps on any f64 below the lowest i32, where the standard would still cut a fraction off. */
  private truncateToInt32(): void {
    const { out } = this;
    const value = this.scratch('f64', 0);
    out.tee(value).i32(MIN_INT32).op(OP.f64ConvertI32S).op(OP.f64Lt).trapIf();
    out.get(value).op(OP.i32TruncF64S);
  }

  /** If the operation gives a NaN, whose bits differ between CPUs, the runtime chooses them. */
  private withFixedNan(opcode: number, { params, result }: Operator): void {
    const { out } = this;
    const [from, to] = [params[0]!, result!];
    const first = this.scratch(from, 0);
    const last = this.scratch(from, params.length - 1);
    const value = this.scratch(to, 2);
    if (last === first) out.tee(first);
    else out.set(last).tee(first).get(last);
    out.op(opcode).tee(value).get(value);
    out.op(to === 'f32' ? OP.f32Ne : OP.f64Ne);
    out.begin(OP.if, to).i32(opcode);
    for (const operand of [first, last]) {
      out.get(operand).toBits(from);
      if (from === 'f32') out.op(OP.i64ExtendI32U);
    }
    out.opAt(OP.call, SUPPORT_INDEX.nanOf);
    if (to === 'f32') out.op(OP.i32WrapI64);
    out.fromBits(to).op(OP.else).get(value).op(OP.end);
  }
}
