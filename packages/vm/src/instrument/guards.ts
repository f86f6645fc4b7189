import { OP, type Operator } from '../module/opcodes.ts';
import { type LocalGroup, TYPE_CODES, type ValueType } from '../module/types.ts';
import { CONTRACT_MEMORY_START, REGISTER, SUPPORT_INDEX } from './layout.ts';
import type { WasmWriter } from './wasm-writer.ts';

/** Locals that every function gets for its guards: three of each type. */
const SCRATCH_TYPES: readonly ValueType[] = ['i32', 'i64', 'f32', 'f64'];
const SCRATCH_PER_TYPE = 3;
export const SCRATCH_LOCALS = SCRATCH_TYPES.length * SCRATCH_PER_TYPE;

const MIN_INT32 = -(2 ** 31);
const MAX_UINT32 = 2 ** 32 - 1;
const ONE_CALL = 2 ** 32;
/** The sign bits of both halves of an i64. */
const EITHER_NEGATIVE = /* @__PURE__ */ Uint8Array.of(OP.i64Const, 128, 128, 128, 128, 136, 128, 128, 128, 128, 127);

/** Writes the checks that go into one function. */
export class Guards {
  private readonly address: number;
  private readonly allowance: number;

  constructor(
    private readonly out: WasmWriter,
    /** The index after the function's own parameters and locals. */
    private readonly firstScratch: number,
  ) {
    this.address = this.scratch('i32', 1);
    this.allowance = this.scratch('i64', 2);
  }

  private scratch(type: ValueType, slot: number): number {
    return this.firstScratch + (TYPE_CODES.i32 - TYPE_CODES[type]) * SCRATCH_PER_TYPE + slot;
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
    out.tee(allowance).raw(EITHER_NEGATIVE).op(OP.i64And).i64(0).op(OP.i64GtU).begin(OP.if);
    this.passAllowance(); // The runtime tells this trap from others by what it finds in the register.
    out.op(OP.unreachable).op(OP.end);
  }

  /** Goes before every call. */
  passAllowance(): void {
    this.out.i32(0).get(this.allowance).access(OP.i64Store, REGISTER.stackBytesLeft);
  }

  /** Returns where the amount is to be filled in. */
  chargeFuel(): number {
    const { out } = this;
    const left = this.scratch('i32', 0);
    const amountAt = out.i32(0).loadRegister(OP.i32Load, REGISTER.fuel).op(OP.i32Const).reserveNumber();
    out.op(OP.i32Sub).tee(left).access(OP.i32Store, REGISTER.fuel);
    out.get(left).i32(0).op(OP.i32LtS).trapIf();
    return amountAt;
  }

  /** A load or store. Past the frontier it first asks the runtime, which clears more memory or refuses. */
  access(opcode: number, { params, accessBytes }: Operator, offset: number): void {
    const { out, address } = this;
    const stored = params[1] && this.scratch(params[1], 0);
    const extent = Math.min(offset + accessBytes, MAX_UINT32);
    if (stored !== undefined) out.set(stored);
    out.tee(address).op(OP.i64ExtendI32U).i64(extent).op(OP.i64Add);
    out.loadRegister(OP.i64Load, REGISTER.frontier).op(OP.i64GtU).begin(OP.if);
    out.get(address).i32(extent).opAt(OP.call, SUPPORT_INDEX.reach).op(OP.end).get(address);
    if (stored !== undefined) out.get(stored);
    out.access(opcode, Math.min(CONTRACT_MEMORY_START + offset, MAX_UINT32));
  }

  /** nodeos traps on any f64 below the lowest i32, where the standard would still cut a fraction off. */
  truncateToInt32(): void {
    const { out } = this;
    const value = this.scratch('f64', 0);
    out.tee(value).i32(MIN_INT32).op(OP.f64ConvertI32S).op(OP.f64Lt).trapIf();
    out.get(value).op(OP.i32TruncF64S);
  }

  /** A float operation. If it gives a NaN, whose bits differ between CPUs, the runtime chooses them. */
  floatOperation(opcode: number, { params, result }: Operator): void {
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
