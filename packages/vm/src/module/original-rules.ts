import { type ErrorName, quoted, refuse, utf8Bytes } from '@oribi/protocol';
import { DEFAULT_WASM_LIMITS as LIMITS } from '../limits.ts';
import { checkApply } from './check-apply.ts';
import { checkBody } from './check-body.ts';
import { InstructionReader } from './instruction-reader.ts';
import { OP, OPERATORS } from './opcodes.ts';
import { parseModule } from './parse.ts';
import {
  endOfSegments,
  localBytesOf,
  localCountOf,
  mutableGlobalBytesOf,
  PAGE_BYTES,
  sizeOfType,
  type WasmModule,
} from './types.ts';

const MAX_FUNCTIONS = 1023;
const MAX_LOCALS = 2048;
const MAX_LOCAL_GROUPS = 1023;
const MAX_OPEN_BLOCKS = 1023;
const MAX_LIST_LENGTH = 8191;
const MAX_DATA_SEGMENT_BYTES = PAGE_BYTES - 1;
const MAX_MEMORY_OFFSET = LIMITS.max_pages * PAGE_BYTES - 1;

const limitWith =
  (error: ErrorName) =>
  (limit: number, actual: number, subject: string, unit: string): void => {
    if (actual <= limit) return;
    refuse(error, `${subject} has ${actual} ${unit}, and the limit without CONFIGURABLE_WASM_LIMITS2 is ${limit}`);
  };

/** The rules before CONFIGURABLE_WASM_LIMITS2. nodeos applies them in two stages, each with its own error. */
export function checkOriginalRules(code: Uint8Array): WasmModule {
  const module = parseModule(code, 'lenient');
  checkSizes(module);
  for (const body of module.bodies) checkBody(module, body, 'lenient');
  checkResources(module);
  checkApply(module, 'wasm_execution_error');
  checkInstructions(module);
  return module;
}

function checkSizes({ types, imports, globals, exports, elements, bodies, data }: WasmModule): void {
  const atMost = limitWith('wasm_serialization_error');
  atMost(MAX_FUNCTIONS + 1, imports.length, 'the module', 'imports');
  atMost(MAX_FUNCTIONS, bodies.length, 'the module', 'functions');
  for (const [section, { length }] of Object.entries({ types, globals, exports, elements, data })) {
    atMost(MAX_LIST_LENGTH, length, `the section of ${section}`, 'entries');
  }
  for (const { params } of types) atMost(MAX_LIST_LENGTH, params.length, 'a function type', 'parameters');
  for (const { name } of exports) atMost(MAX_LIST_LENGTH, utf8Bytes(name).length, `the name ${quoted(name)}`, 'bytes');
  for (const { content } of elements) atMost(MAX_LIST_LENGTH, content.length, 'an element segment', 'entries');
  for (const { content } of data) atMost(MAX_DATA_SEGMENT_BYTES, content.length, 'a data segment', 'bytes');
  for (const body of bodies) {
    const subject = `function ${body.index}`;
    atMost(LIMITS.max_code_bytes - 1, body.sizeBytes, subject, 'bytes');
    atMost(MAX_LOCAL_GROUPS, body.locals.length, subject, 'groups of locals');
    atMost(MAX_LOCALS, localCountOf(body), subject, 'locals');
  }
}

function checkResources(module: WasmModule): void {
  const atMost = limitWith('wasm_execution_error');
  atMost(LIMITS.max_pages, module.memory?.initial ?? 0, 'the memory', 'pages');
  atMost(LIMITS.max_linear_memory_init, endOfSegments(module.data), 'the initialized part of memory', 'bytes');
  atMost(LIMITS.max_table_elements, module.table?.initial ?? 0, 'the table', 'elements');
  atMost(LIMITS.max_mutable_global_bytes, mutableGlobalBytesOf(module), 'the module', 'bytes of mutable globals');
  for (const body of module.bodies) {
    const bytes = body.signature.params.reduce((sum, type) => sum + sizeOfType(type), localBytesOf(body));
    atMost(LIMITS.max_func_local_bytes, bytes, `function ${body.index}`, 'bytes of parameters and locals');
  }
}

function checkInstructions({ bodies }: WasmModule): void {
  const atMost = limitWith('wasm_execution_error');
  // nodeos keeps one count for the whole module, in which an `else` opens a block, and so does an `end` at zero.
  let openBlocks = 0;
  for (const body of bodies) {
    const code = new InstructionReader(body, 'lenient');
    while (!code.isAtEnd) {
      const opcode = code.next();
      if (opcode === OP.end && openBlocks > 0) {
        openBlocks--;
      } else if (opcode === OP.end || (opcode >= OP.block && opcode <= OP.else)) {
        atMost(MAX_OPEN_BLOCKS, ++openBlocks, code.place, 'levels of blocks');
      } else if (OPERATORS[opcode]?.accessBytes) {
        atMost(MAX_MEMORY_OFFSET, code.memoryOffset, code.place, 'bytes of offset in a load or store');
      }
    }
  }
}
