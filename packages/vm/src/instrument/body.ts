import { InstructionReader } from '../module/instruction-reader.ts';
import { OP, OPERATORS } from '../module/opcodes.ts';
import { localCountOf } from '../module/types.ts';
import { CalledGuards } from './called-guards.ts';
import { frameBytesOf, fuelOfLocals, INSTRUCTION_FUEL } from './costs.ts';
import { Guards, NEEDS_FLOAT_GUARD, SCRATCH_LOCALS } from './guards.ts';
import { REGISTER, SUPPORT_INDEX } from './layout.ts';
import { endsStretch, type FunctionPlan } from './plan.ts';
import type { WasmWriter } from './wasm-writer.ts';

/** Where functions are in the instrumented module. */
export interface FunctionIndexes {
  /** What is added to an index of the original. */
  readonly shift: number;
  readonly firstGuard: number;
}

/**
 * Puts a charge before the first instruction of a stretch that costs fuel, and fills in the amount at its end. One
 * charge for a stretch is much cheaper than one for each instruction. Every loop and every function begins a stretch,
 * so no code can repeat without paying again.
 */
class FuelMeter {
  private amountAt: number | undefined;
  private amount = 0;

  constructor(
    private readonly out: WasmWriter,
    private readonly guards: Guards,
  ) {}

  add(fuel: number): void {
    this.amount += fuel;
    if (fuel === 0 || this.amountAt !== undefined) return;
    this.amountAt = this.out.op(OP.i32Const).reserveNumber();
    this.guards.spendFuel();
  }

  endStretch(): void {
    if (this.amountAt !== undefined) this.out.fillNumber(this.amountAt, this.amount);
    this.amountAt = undefined;
    this.amount = 0;
  }
}

/** Writes one of the contract's functions with its guards. */
export function writeBody(
  out: WasmWriter,
  { body, slots, hasInlineGuards }: FunctionPlan,
  indexes: FunctionIndexes,
): void {
  const variables = body.signature.params.length + localCountOf(body);
  const guards = hasInlineGuards ? new Guards(out, variables) : new CalledGuards(out, variables, indexes.firstGuard);
  const meter = new FuelMeter(out, guards);
  guards.declareLocals(body.locals);
  guards.enterFrame(frameBytesOf(slots + SCRATCH_LOCALS));
  meter.add(fuelOfLocals(localCountOf(body)));

  for (const code = new InstructionReader(body, 'lenient'); !code.isAtEnd;) {
    const opcode = code.next();
    meter.add(INSTRUCTION_FUEL[opcode]!);
    switch (opcode) {
      case OP.block:
      case OP.loop:
      case OP.if:
        out.begin(opcode, code.blockResult);
        break;
      case OP.call:
        guards.passAllowance();
        out.opAt(OP.call, code.index + indexes.shift);
        break;
      case OP.callIndirect:
        guards.passAllowance();
        out.copy(code.source, code.start, code.offset);
        break;
      case OP.memorySize:
        out.loadRegister(OP.i32Load, REGISTER.pages);
        break;
      case OP.memoryGrow:
        out.opAt(OP.call, SUPPORT_INDEX.grow);
        break;
      case OP.nop:
        break;
      default: {
        const operator = OPERATORS[opcode];
        if (operator?.accessBytes) guards.access(opcode, operator, code.memoryOffset);
        else if (NEEDS_FLOAT_GUARD[opcode]) guards.floatOperation(opcode);
        else out.copy(code.source, code.start, code.offset);
      }
    }
    if (endsStretch(opcode)) meter.endStretch();
  }
}
