import { checkBody } from '../module/check-body.ts';
import { InstructionReader } from '../module/instruction-reader.ts';
import { OP, OPERATORS } from '../module/opcodes.ts';
import { type FunctionBody, localCountOf, type WasmModule } from '../module/types.ts';
import { frameBytesOf, fuelOfLocals, INSTRUCTION_FUEL } from './costs.ts';
import { Guards, SCRATCH_LOCALS } from './guards.ts';
import { REGISTER, SUPPORT_INDEX } from './layout.ts';
import type { WasmWriter } from './wasm-writer.ts';

/** `abs`, `neg` and `copysign` only move bits, and a conversion from an integer never gives a NaN. */
const MAY_MAKE_NAN = /* @__PURE__ */ OPERATORS.map(
  (operator) =>
    operator?.result?.[0] === 'f' &&
    /^(ceil|floor|trunc|nearest|sqrt|add|sub|mul|div|min|max|demote|promote)/.test(operator.name),
);

/** Code is paid for in advance, a stretch at a time. A stretch ends wherever control can arrive or turn aside. */
class FuelMeter {
  private amountAt: number | undefined;
  private amount = 0;

  constructor(
    private readonly out: WasmWriter,
    private readonly guards: Guards,
  ) {}

  add(fuel: number): void {
    if (fuel === 0) return;
    this.amountAt ??= this.guards.chargeFuel();
    this.amount += fuel;
  }

  endStretch(): void {
    if (this.amountAt !== undefined) this.out.fillNumber(this.amountAt, this.amount);
    this.amountAt = undefined;
    this.amount = 0;
  }
}

/** Writes a function with its guards. Every function's index has moved up by `indexShift`. */
export function writeBody(out: WasmWriter, module: WasmModule, body: FunctionBody, indexShift: number): void {
  const { peakOperands } = checkBody(module, body, 'lenient');
  const variables = body.signature.params.length + localCountOf(body);
  const guards = new Guards(out, variables);
  const meter = new FuelMeter(out, guards);
  guards.declareLocals(body.locals);
  guards.enterFrame(frameBytesOf(variables + SCRATCH_LOCALS + peakOperands));
  meter.add(fuelOfLocals(localCountOf(body)));

  for (const code = new InstructionReader(body, 'lenient'); !code.isAtEnd;) {
    const opcode = code.next();
    meter.add(INSTRUCTION_FUEL[opcode]!);
    switch (opcode) {
      case OP.block:
        out.begin(opcode, code.blockResult);
        break;
      case OP.loop:
      case OP.if:
        out.begin(opcode, code.blockResult);
        meter.endStretch();
        break;
      case OP.else:
      case OP.end:
      case OP.brIf:
        out.copy(code.source, code.start, code.offset);
        meter.endStretch();
        break;
      case OP.call:
        guards.passAllowance();
        out.opAt(OP.call, code.index + indexShift);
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
      case OP.i32TruncF64S:
        guards.truncateToInt32();
        break;
      case OP.nop:
        break;
      default: {
        const operator = OPERATORS[opcode];
        if (operator?.accessBytes) guards.access(opcode, operator, code.memoryOffset);
        else if (MAY_MAKE_NAN[opcode]) guards.floatOperation(opcode, operator!);
        else out.copy(code.source, code.start, code.offset);
      }
    }
  }
}
