import { OP } from '../module/opcodes.ts';
import {
  EXTERNAL_KINDS,
  FUNCTION_REFERENCE_CODE,
  FUNCTION_TYPE_CODE,
  type Import,
  PREAMBLE,
  type Section,
  SECTIONS,
  type Signature,
  TYPE_CODES,
  type WasmModule,
} from '../module/types.ts';
import { ENTRY_POINT, SUPPORT_MODULE } from './layout.ts';
import { WasmWriter } from './wasm-writer.ts';

const NO_MAXIMUM = 0;
const FUNCTION = /* @__PURE__ */ EXTERNAL_KINDS.indexOf('function');
const MEMORY = /* @__PURE__ */ EXTERNAL_KINDS.indexOf('memory');

export interface FunctionToWrite {
  readonly signature: Signature;
  readonly write: (out: WasmWriter) => void;
}

/** A module that imports the shared memory and exports its last function. `types` are those that its code names. */
export interface ModuleToWrite extends Pick<WasmModule, 'types' | 'imports' | 'table' | 'globals' | 'elements'> {
  readonly functions: readonly FunctionToWrite[];
}

export function writeModule(module: ModuleToWrite): Uint8Array<ArrayBuffer> {
  const { imports, functions, table, globals, elements } = module;
  const types = [...new Set([...module.types, ...[...imports, ...functions].map(({ signature }) => signature)])];
  const typeIndexes = new Map(types.map((signature, index) => [signature, index]));
  const out = new WasmWriter();

  function section<T>(name: Section, entries: readonly T[], write: (entry: T) => void): void {
    out.uint8(SECTIONS.indexOf(name)).sized(() => out.list(entries, (_, entry) => write(entry)));
  }

  function writeImport(entry: Import | 'memory'): void {
    if (entry === 'memory') out.string(SUPPORT_MODULE).string(entry).uint8(MEMORY).uint8(NO_MAXIMUM).varuint32(1);
    else out.string(entry.module).string(entry.name).uint8(FUNCTION).varuint32(typeIndexes.get(entry.signature)!);
  }

  out.raw(PREAMBLE);
  section('type', types, ({ params, result }) => {
    out.uint8(FUNCTION_TYPE_CODE);
    for (const list of [params, result ? [result] : []]) out.list(list, (to, type) => to.uint8(TYPE_CODES[type]));
  });
  section('import', ['memory' as const, ...imports], writeImport);
  section('function', functions, ({ signature }) => out.varuint32(typeIndexes.get(signature)!));
  section('table', table ? [table] : [], ({ initial }) =>
    out.uint8(FUNCTION_REFERENCE_CODE).uint8(NO_MAXIMUM).varuint32(initial),
  );
  section('global', globals, ({ type, isMutable, initializer }) =>
    out.uint8(TYPE_CODES[type]).bool(isMutable).raw(initializer).op(OP.end),
  );
  section('export', [imports.length + functions.length - 1], (index) =>
    out.string(ENTRY_POINT).uint8(FUNCTION).varuint32(index),
  );
  section('element', elements, ({ offset, content }) => {
    out.varuint32(0).i32(offset).op(OP.end);
    out.list(content, (to, index) => to.varuint32(index));
  });
  section('code', functions, ({ write }) => out.sized(() => write(out)));
  return out.finish() as Uint8Array<ArrayBuffer>;
}
