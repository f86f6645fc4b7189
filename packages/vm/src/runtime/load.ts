import { refuse } from '@oribi/protocol';
import { resolveImport } from '../host-functions/resolve.ts';
import { instrument } from '../instrument/instrument.ts';
import { ENTRY_POINT, HOST_MODULE, SUPPORT_MODULE } from '../instrument/layout.ts';
import { parseModule } from '../module/parse.ts';
import { type Bounds, endOfSegments, PAGE_BYTES, type WasmModule } from '../module/types.ts';
import { shared } from './shared-memory.ts';
import { SUPPORT } from './support.ts';

/** A contract that is ready to run. It keeps nothing from one action to the next. */
export interface LoadedContract {
  readonly run: () => void;
  readonly memory: Bounds | undefined;
  /** The start of its memory, with its data in place. */
  readonly image: Uint8Array;
  /** Roughly what it holds of the process's memory. */
  readonly weightBytes: number;
}

const TABLE_ELEMENT_BYTES = 32;

/** `code` has passed `validateContract`, under whichever rules held then. */
export function loadContract(code: Uint8Array): LoadedContract {
  const module = parseModule(code, 'lenient');
  checkSegments(module);
  const instrumented = instrument(module, (entry) => resolveImport(entry).fuel);
  const instance = new WebAssembly.Instance(compile(instrumented), {
    [SUPPORT_MODULE]: { ...SUPPORT, memory: shared.wasm },
    [HOST_MODULE]: Object.fromEntries(module.imports.map((entry) => [entry.name, resolveImport(entry).run])),
  });
  const image = new Uint8Array(endOfSegments(module.data));
  for (const { offset, content } of module.data) image.set(content, offset);
  return {
    run: instance.exports[ENTRY_POINT] as () => void,
    memory: module.memory,
    image,
    weightBytes: instrumented.length + image.length + TABLE_ELEMENT_BYTES * (module.table?.initial ?? 0),
  };
}

/** nodeos lets these faults through `setcode`, and fails every action. */
function checkSegments({ elements, table, data, memory }: WasmModule): void {
  if (table && endOfSegments(elements) > table.initial) {
    refuse('wasm_execution_error', `the contract's elements do not fit in its table of ${table.initial}`);
  }
  if (memory && endOfSegments(data) > memory.initial * PAGE_BYTES) {
    refuse('wasm_execution_error', `the contract's data does not fit in its ${memory.initial} pages of memory`);
  }
}

function compile(instrumented: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  try {
    return new WebAssembly.Module(instrumented);
  } catch (error) {
    if (!(error instanceof WebAssembly.CompileError)) throw error;
    refuse('wasm_execution_error', `the contract is past what V8 compiles: ${error.message}`);
  }
}
