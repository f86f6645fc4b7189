// The same guards as calls to small functions. They run slower, but add no branch to a function that is hard to compile.
import { OP, OPERATORS } from '../module/opcodes.ts';
import type { Signature } from '../module/types.ts';
import { Guards, NEEDS_FLOAT_GUARD } from './guards.ts';
import type { WasmWriter } from './wasm-writer.ts';

const FLOAT_OPCODES = /* @__PURE__ */ NEEDS_FLOAT_GUARD.flatMap((isNeeded, opcode) => (isNeeded ? [opcode] : []));
const [SPEND_FUEL, CHECK_ADDRESS, FIRST_FLOAT_OPERATION] = [0, 1, 2];

export const GUARD_SIGNATURES: readonly Signature[] = [
  { params: ['i32'], result: undefined },
  { params: ['i32', 'i32'], result: 'i32' },
  ...FLOAT_OPCODES.map((opcode) => OPERATORS[opcode]!),
];

/** The body that goes with `GUARD_SIGNATURES[position]`. */
export function writeGuardFunction(out: WasmWriter, position: number): void {
  const { params } = GUARD_SIGNATURES[position]!;
  const guards = new Guards(out, params.length);
  guards.declareLocals([]);
  out.get(0);
  if (position === SPEND_FUEL) {
    guards.spendFuel();
  } else if (position === CHECK_ADDRESS) {
    guards.checkAddress(() => out.get(1));
  } else {
    if (params.length === 2) out.get(1);
    guards.floatOperation(FLOAT_OPCODES[position - FIRST_FLOAT_OPERATION]!);
  }
  out.op(OP.end);
}

export class CalledGuards extends Guards {
  constructor(
    out: WasmWriter,
    firstScratch: number,
    private readonly firstGuardFunction: number,
  ) {
    super(out, firstScratch);
  }

  private call(position: number): void {
    this.out.opAt(OP.call, this.firstGuardFunction + position);
  }

  override spendFuel(): void {
    this.call(SPEND_FUEL);
  }

  override checkAddress(pushExtent: () => void): void {
    pushExtent();
    this.call(CHECK_ADDRESS);
  }

  override floatOperation(opcode: number): void {
    this.call(FIRST_FLOAT_OPERATION + FLOAT_OPCODES.indexOf(opcode));
  }
}
