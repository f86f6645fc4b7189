import { type Codec, codecs, refuse } from '@oribi/protocol';

/** What a chain lets a module be and do. A privileged contract may change it. */
export interface WasmLimits {
  readonly max_mutable_global_bytes: number;
  readonly max_table_elements: number;
  readonly max_section_elements: number;
  readonly max_linear_memory_init: number;
  readonly max_func_local_bytes: number;
  readonly max_nested_structures: number;
  readonly max_symbol_bytes: number;
  readonly max_module_bytes: number;
  readonly max_code_bytes: number;
  readonly max_pages: number;
  readonly max_call_depth: number;
}

export const DEFAULT_WASM_LIMITS: WasmLimits = {
  max_mutable_global_bytes: 1024,
  max_table_elements: 1024,
  max_section_elements: 8192,
  max_linear_memory_init: 64 * 1024,
  max_func_local_bytes: 8192,
  max_nested_structures: 1024,
  max_symbol_bytes: 8192,
  max_module_bytes: 20 * 1024 * 1024,
  max_code_bytes: 20 * 1024 * 1024,
  max_pages: 528,
  max_call_depth: 251,
};

export const wasmLimitsCodec: Codec<WasmLimits> = /* @__PURE__ */ codecs.struct<WasmLimits>({
  max_mutable_global_bytes: codecs.uint32,
  max_table_elements: codecs.uint32,
  max_section_elements: codecs.uint32,
  max_linear_memory_init: codecs.uint32,
  max_func_local_bytes: codecs.uint32,
  max_nested_structures: codecs.uint32,
  max_symbol_bytes: codecs.uint32,
  max_module_bytes: codecs.uint32,
  max_code_bytes: codecs.uint32,
  max_pages: codecs.uint32,
  max_call_depth: codecs.uint32,
});

/** Enough for a contract that raises the limits again. */
const MINIMUMS: readonly (readonly [keyof WasmLimits, number])[] = [
  ['max_section_elements', 4],
  ['max_func_local_bytes', 8],
  ['max_nested_structures', 1],
  ['max_symbol_bytes', 32],
  ['max_module_bytes', 256],
  ['max_code_bytes', 32],
  ['max_pages', 1],
  ['max_call_depth', 2],
];

export function checkWasmLimits(limits: WasmLimits): void {
  for (const [field, minimum] of MINIMUMS) {
    if (limits[field] < minimum) {
      refuse('action_validate_exception', `${field} is ${limits[field]}, and must be at least ${minimum}`);
    }
  }
}
