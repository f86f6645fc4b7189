import { quoted, refuse, utf8Bytes } from '@oribi/protocol';
import type { WasmLimits } from '../limits.ts';
import { checkBody } from './check-body.ts';
import { checkApply } from './check-apply.ts';
import { parseModule } from './parse.ts';
import { endOfSegments, localBytesOf, mutableGlobalBytesOf, type WasmModule } from './types.ts';

/** The rules since CONFIGURABLE_WASM_LIMITS2. */
export function checkConfigurableRules(code: Uint8Array, limits: WasmLimits): WasmModule {
  function atMost(limit: keyof WasmLimits, actual: number, subject: string, unit: string): void {
    if (actual <= limits[limit]) return;
    refuse('wasm_serialization_error', `${subject} has ${actual} ${unit}, and ${limit} is ${limits[limit]}`);
  }

  atMost('max_module_bytes', code.length, 'the module', 'bytes');
  const module = parseModule(code, 'strict');
  const { types, imports, globals, exports, elements, bodies, data } = module;
  for (const [section, { length }] of Object.entries({ types, imports, globals, exports, elements, bodies, data })) {
    atMost('max_section_elements', length, `the section of ${section === 'bodies' ? 'functions' : section}`, 'entries');
  }
  for (const name of [...imports.flatMap(({ module, name }) => [module, name]), ...exports.map(({ name }) => name)]) {
    atMost('max_symbol_bytes', utf8Bytes(name).length, `the name ${quoted(name)}`, 'bytes');
  }
  atMost('max_table_elements', module.table?.initial ?? 0, 'the table', 'elements');
  atMost('max_pages', module.memory?.initial ?? 0, 'the memory', 'pages');
  atMost('max_mutable_global_bytes', mutableGlobalBytesOf(module), 'the module', 'bytes of mutable globals');
  atMost('max_linear_memory_init', endOfSegments(data), 'the initialized part of memory', 'bytes');
  for (const body of bodies) {
    const subject = `function ${body.index}`;
    atMost('max_code_bytes', body.sizeBytes, subject, 'bytes');
    const { peakBlocks, peakBytes } = checkBody(module, body, 'strict');
    atMost('max_func_local_bytes', localBytesOf(body) + peakBytes, subject, 'bytes of locals and operands');
    atMost('max_nested_structures', peakBlocks, subject, 'levels of blocks, counting its own');
  }
  checkApply(module, 'wasm_serialization_error');
  return module;
}
