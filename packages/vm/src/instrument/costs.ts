// What each instruction costs. The figures are ours, and nodeos has none: a block carries only the bill that its producer
// wrote, so no node has to arrive at the same figure. They need only keep a unit of fuel near a nanosecond, so that no
// kind of instruction lets a contract run far longer than it pays for.
import { OP, OPERATORS } from '../module/opcodes.ts';

const CALL_FUEL = 5;
const SLOW_OPERATION_FUEL = 8;
const ACCESS_FUEL = 2;

/** Brackets are free: they leave nothing in machine code. */
const FREE_OPCODES: readonly number[] = [OP.nop, OP.block, OP.loop, OP.else, OP.end];

function fuelOf(opcode: number): number {
  if (FREE_OPCODES.includes(opcode)) return 0;
  if (opcode === OP.call || opcode === OP.callIndirect || opcode === OP.brTable) return CALL_FUEL;
  const operator = OPERATORS[opcode];
  if (operator?.accessBytes) return ACCESS_FUEL;
  return operator && /^(div|rem|sqrt)/.test(operator.name) ? SLOW_OPERATION_FUEL : 1;
}

/** By opcode. */
export const INSTRUCTION_FUEL = /* @__PURE__ */ Uint8Array.from(OPERATORS, (_, opcode) => fuelOf(opcode));

/** A function zeroes its locals when it starts. */
export const fuelOfLocals = (count: number): number => count >>> 1;

const FRAME_OVERHEAD_BYTES = 64;
const SLOT_BYTES = 8;

/** What a frame counts for against `MAX_STACK_BYTES`: a figure of ours, so that it is the same in every V8. */
export const frameBytesOf = (slots: number): number => Math.min(FRAME_OVERHEAD_BYTES + SLOT_BYTES * slots, 2 ** 30);
