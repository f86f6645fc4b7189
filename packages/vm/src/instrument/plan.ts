// Wherever branches join, V8's compiler copies the state of every local and operand. A few kilobytes with many of both
// would take it seconds and gigabytes, so that work is counted here, in copies of a slot, and bounded.
import { refuse } from '@oribi/protocol';
import { checkBody } from '../module/check-body.ts';
import { InstructionReader } from '../module/instruction-reader.ts';
import { OP, OPERATORS } from '../module/opcodes.ts';
import { type FunctionBody, localCountOf, type WasmModule } from '../module/types.ts';
import { NEEDS_FLOAT_GUARD } from './guards.ts';

/** For the contract's own blocks. eosio.system needs under a fiftieth of it. */
const MAX_BLOCK_WORK = 4_000_000;
/** V8's optimizer takes on a busy function whole, and needs some kilobytes for each of these. */
const MAX_GUARDS_OF_FUNCTION = 40_000;
/** For the branches that inline guards add. Functions that are past it call their guards. */
const MAX_GUARD_WORK = 3_000_000;
const MAX_GUARD_WORK_OF_FUNCTION = 400_000;
/** What one guard costs the compiler in a function that has no slots. */
const GUARD_OVERHEAD_SLOTS = 50;

export interface FunctionPlan {
  readonly body: FunctionBody;
  /** Its parameters, its locals, and the most operands that it holds at once. */
  readonly slots: number;
  readonly hasInlineGuards: boolean;
}

export function planFunctions(module: WasmModule): FunctionPlan[] {
  let [blockWork, guardWork] = [0, 0];
  const plans = module.bodies.map((body) => {
    const slots = body.signature.params.length + localCountOf(body) + checkBody(module, body, 'lenient').peakOperands;
    const { blocks, guards } = countJoins(body);
    requireCompilable(
      guards,
      MAX_GUARDS_OF_FUNCTION,
      `the branches, loads, stores and float operations of function ${body.index}`,
    );
    const work = guards * (slots + GUARD_OVERHEAD_SLOTS);
    const hasInlineGuards = work <= Math.min(MAX_GUARD_WORK_OF_FUNCTION, MAX_GUARD_WORK - guardWork);
    if (hasInlineGuards) guardWork += work;
    blockWork += blocks * slots;
    return { body, slots, hasInlineGuards };
  });
  requireCompilable(blockWork, MAX_BLOCK_WORK, "its functions' blocks times their locals and operands");
  return plans;
}

function requireCompilable(actual: number, limit: number, subject: string): void {
  if (actual <= limit) return;
  refuse(
    'wasm_execution_error',
    `the contract is too costly to compile: ${subject} come to ${actual}, and the limit is ${limit}`,
  );
}

function countJoins(body: FunctionBody): { blocks: number; guards: number } {
  let [blocks, guards] = [0, 0];
  for (const code = new InstructionReader(body, 'lenient'); !code.isAtEnd;) {
    const opcode = code.next();
    if (opcode >= OP.block && opcode <= OP.if) blocks++;
    if (endsStretch(opcode) || NEEDS_FLOAT_GUARD[opcode] || OPERATORS[opcode]?.accessBytes) guards++;
  }
  return { blocks, guards };
}

/** Code is paid for in advance, a stretch at a time. A stretch ends wherever control can arrive or turn aside. */
export const endsStretch = (opcode: number): boolean =>
  opcode === OP.end || opcode === OP.brIf || opcode === OP.if || opcode === OP.else || opcode === OP.loop;
