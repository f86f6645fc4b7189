// The C interface of mcl, as the package `mcl-wasm` compiles it to WebAssembly. The package's own wrapper will not do:
// it starts only asynchronously, and leaves out the functions that hash to the curve under a given tag.
import { InvariantError } from '../failure.ts';
import { loadMclFactory } from './load-mcl.cjs';

type NativeFunction = (...args: number[]) => number;

/** Bytes are copied into mcl's memory and passed by address. A number is passed as it is. */
type Argument = Uint8Array | number;

interface Instance {
  readonly memory: WebAssembly.Memory;
  readonly functions: Readonly<Record<string, NativeFunction>>;
}

const CURVE_BLS12_381 = 5;
/** How mcl checks that its caller was written for this build: 4 words to a scalar, and 6 to a field element. */
const BUILD_MARK = 46;
const MAP_AS_RFC_9380 = 5;
const INITIAL_PAGES = 32;
/** The factory holds the module as one literal, and every module begins with the same four bytes. */
const MODULE_IN_BASE64 = /AGFzbQ[\w+/=]+/;

let instance: Instance | undefined;

function instantiate(): Instance {
  const text = atob(MODULE_IN_BASE64.exec(loadMclFactory().toString())![0]);
  const code = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) code[at] = text.charCodeAt(at);
  const memory = new WebAssembly.Memory({ initial: INITIAL_PAGES });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code), { env: { memory } });
  const functions = exports as Instance['functions'];
  functions.__wasm_call_ctors!();
  if (
    functions.mclBn_init!(CURVE_BLS12_381, BUILD_MARK) !== 0 ||
    functions.mclBn_setMapToMode!(MAP_AS_RFC_9380) !== 0
  ) {
    throw new InvariantError('this build of mcl does not have BLS12-381');
  }
  // A valid point is then one that lies on the curve. The subgroup has a test of its own.
  functions.mclBn_verifyOrderG1!(0);
  functions.mclBn_verifyOrderG2!(0);
  return { memory, functions };
}

/**
 * Calls a function of mcl. With `outputBytes`, its first argument is a buffer of that size, which is returned too.
 * The arguments lie on mcl's stack of 1 MiB, so callers pass long lists in parts.
 */
function invoke(name: string, outputBytes: number, args: readonly Argument[]): { status: number; output: Uint8Array } {
  const { memory, functions } = (instance ??= instantiate());
  const stack = functions.stackSave!();
  try {
    const heap = new Uint8Array(memory.buffer);
    const outputAt = functions.stackAlloc!(outputBytes);
    const passed = outputBytes > 0 ? [outputAt] : [];
    for (const argument of args) {
      const value = typeof argument === 'number' ? argument : functions.stackAlloc!(argument.length);
      if (typeof argument !== 'number') heap.set(argument, value);
      passed.push(value);
    }
    const status = functions[name]!(...passed);
    return { status, output: new Uint8Array(memory.buffer, outputAt, outputBytes).slice() };
  } finally {
    functions.stackRestore!(stack);
  }
}

/** The value that a function writes to its first argument. */
export const compute = (name: string, outputBytes: number, ...args: Argument[]): Uint8Array =>
  invoke(name, outputBytes, args).output;

/** As `compute`, for the functions that return how many bytes they have read, or 0 for bad input. */
export function parse(name: string, outputBytes: number, bytes: Uint8Array): Uint8Array | undefined {
  const { status, output } = invoke(name, outputBytes, [bytes, bytes.length]);
  return status === bytes.length ? output : undefined;
}

export const holds = (name: string, ...args: Argument[]): boolean => invoke(name, 0, args).status === 1;
