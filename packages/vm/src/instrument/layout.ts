// What instrumented code and the runtime agree on. All contracts take turns in one WebAssembly memory. It starts with
// a few registers, which both sides reach without a call, and the running contract's own memory follows them.
import type { Signature } from '../module/types.ts';

/** Byte offsets. */
export const REGISTER = {
  /** i32. Below zero once it has run out. */
  fuel: 0,
  /** i32. What `memory.size` returns. */
  pages: 4,
  /** Two i32s that a function takes as one i64: the stack bytes and the calls that are left to it. */
  stackBytesLeft: 8,
  callsLeft: 12,
  /** i64. Below this address the contract's memory is in bounds and has been cleared for this action. */
  frontier: 16,
  /** Three i64s for `apply`. */
  arguments: 24,
} as const;

export const CONTRACT_MEMORY_START = 64;

/** The runtime's functions that instrumented code calls, in the order of their indexes. */
export const SUPPORT_SIGNATURES = {
  reach: { params: ['i32', 'i32'], result: undefined },
  grow: { params: ['i32'], result: 'i32' },
  nanOf: { params: ['i32', 'i64', 'i64'], result: 'i64' },
} as const satisfies Record<string, Signature>;

export const SUPPORT_INDEX = { reach: 0, grow: 1, nanOf: 2 } as const;

export const SUPPORT_MODULE = 'runtime';
export const HOST_MODULE = 'env';
export const ENTRY_POINT = 'run';
