import type { SUPPORT_SIGNATURES } from '../instrument/layout.ts';
import { BINARY32, BINARY64, convert, isNan, nanResult } from '../math/float-format.ts';
import { OPERATORS } from '../module/opcodes.ts';
import { charge } from './fuel.ts';
import { memory } from './memory.ts';

const GROW_FUEL = 100;
const NAN_FUEL = 400;

/** nodeos's versions of these hand a NaN back untouched, even a signalling one. */
const PASSES_NAN_ON = new Set(['min', 'max', 'ceil', 'floor', 'trunc', 'nearest']);

/** What instrumented code calls on its slow paths. */
export const SUPPORT = {
  reach(address: number, extent: number): void {
    memory.reach(address, extent);
  },

  grow(pages: number): number {
    charge(GROW_FUEL);
    return memory.grow(pages);
  },

  /** The NaN that nodeos gets from an instruction. One with a single operand passes it twice. */
  nanOf(opcode: number, first: bigint, second: bigint): bigint {
    charge(NAN_FUEL);
    const { name, params, result } = OPERATORS[opcode]!;
    const from = params[0] === 'f32' ? BINARY32 : BINARY64;
    if (result !== params[0]) return convert(from, from === BINARY32 ? BINARY64 : BINARY32, first);
    if (PASSES_NAN_ON.has(name)) return isNan(from, first) ? first : second;
    return nanResult(from, first, second);
  },
} satisfies Record<keyof typeof SUPPORT_SIGNATURES, unknown>;
