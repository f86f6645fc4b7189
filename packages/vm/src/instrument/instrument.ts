import { checkApply } from '../module/check-apply.ts';
import { OP } from '../module/opcodes.ts';
import {
  EXTERNAL_KINDS,
  type ExternalKind,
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
import { withFloatsAsBits, writeEntryPoint, writeHostCall } from './added-functions.ts';
import { writeBody } from './body.ts';
import { ENTRY_POINT, HOST_MODULE, SUPPORT_MODULE, SUPPORT_SIGNATURES } from './layout.ts';
import { WasmWriter } from './wasm-writer.ts';

const NO_MAXIMUM = 0;
const EXPECTED_GROWTH = 4;
const ENTRY_SIGNATURE: Signature = { params: [], result: undefined };

const kindCode = (kind: ExternalKind): number => EXTERNAL_KINDS.indexOf(kind);

/**
 * Rewrites a contract so that it counts fuel and depth, and runs in the shared memory. Its data is left to the runtime.
 *
 * The result's functions are: the runtime's support, the host functions, a stand-in for each of those, the contract's
 * own, and the entry point. So each index of the original moves up by the same amount.
 */
export function instrument(module: WasmModule, fuelOfImport: (entry: Import) => number): Uint8Array<ArrayBuffer> {
  const support = Object.entries(SUPPORT_SIGNATURES).map(([name, signature]) => ({
    module: SUPPORT_MODULE,
    name,
    signature,
  }));
  const hostImports = module.imports.map(({ name, signature }) => ({
    module: HOST_MODULE,
    name,
    signature: withFloatsAsBits(signature),
  }));
  const imports: readonly Import[] = [...support, ...hostImports];
  const indexShift = imports.length;
  const functions = [...module.functions, ENTRY_SIGNATURE];
  const types = [...module.types, ...imports.map(({ signature }) => signature), ENTRY_SIGNATURE];
  const typeIndexes = new Map(types.map((signature, index) => [signature, index]));

  const out = new WasmWriter(EXPECTED_GROWTH * module.bodies.reduce((sum, { sizeBytes }) => sum + sizeBytes, 1024));
  function section<T>(name: Section, entries: readonly T[], write: (entry: T) => void): void {
    out.uint8(SECTIONS.indexOf(name)).sized(() => out.list(entries, (_, entry) => write(entry)));
  }

  out.raw(PREAMBLE);
  section('type', types, ({ params, result }) => {
    out.uint8(FUNCTION_TYPE_CODE);
    for (const list of [params, result ? [result] : []]) out.list(list, (to, type) => to.uint8(TYPE_CODES[type]));
  });
  section('import', ['memory' as const, ...imports], (entry) => {
    if (entry === 'memory')
      out.string(SUPPORT_MODULE).string(entry).uint8(kindCode(entry)).uint8(NO_MAXIMUM).varuint32(1);
    else
      out
        .string(entry.module)
        .string(entry.name)
        .uint8(kindCode('function'))
        .varuint32(typeIndexes.get(entry.signature)!);
  });
  section('function', functions, (signature) => out.varuint32(typeIndexes.get(signature)!));
  section('table', module.table ? [module.table] : [], ({ initial }) =>
    out.uint8(FUNCTION_REFERENCE_CODE).uint8(NO_MAXIMUM).varuint32(initial),
  );
  section('global', module.globals, ({ type, isMutable, initializer }) =>
    out.uint8(TYPE_CODES[type]).bool(isMutable).raw(initializer).op(OP.end),
  );
  section('export', [ENTRY_POINT], (name) =>
    out
      .string(name)
      .uint8(kindCode('function'))
      .varuint32(indexShift + module.functions.length),
  );
  section('element', module.elements, ({ offset, content }) =>
    out
      .varuint32(0)
      .i32(offset)
      .op(OP.end)
      .list(content, (to, index) => to.varuint32(index + indexShift)),
  );
  const bodyWriters = [
    ...module.imports.map(
      (entry, index) => () => writeHostCall(out, entry.signature, support.length + index, fuelOfImport(entry)),
    ),
    ...module.bodies.map((body) => () => writeBody(out, module, body, indexShift)),
    () => writeEntryPoint(out, module, checkApply(module, 'wasm_execution_error'), indexShift),
  ];
  section('code', bodyWriters, (write) => out.sized(write));
  return out.finish() as Uint8Array<ArrayBuffer>;
}
