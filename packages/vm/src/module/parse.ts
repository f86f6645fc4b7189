import { equalBytes, quoted, refuse } from '@oribi/protocol';
import { CONST_OPCODES, OP } from './opcodes.ts';
import {
  type Bounds,
  type Export,
  EXTERNAL_KINDS,
  FUNCTION_REFERENCE_CODE,
  FUNCTION_TYPE_CODE,
  type FunctionBody,
  type Global,
  type Import,
  type LocalGroup,
  PREAMBLE,
  type Section,
  SECTIONS,
  type Segment,
  type Signature,
  type ValueType,
  type WasmModule,
} from './types.ts';
import { hexByte, type Spelling, WasmReader } from './wasm-reader.ts';

const ADDRESSABLE_PAGES = 65536;

/** Reads a module's structure. The code of its functions is left to `checkBody`, and limits to the caller. */
export function parseModule(code: Uint8Array, spelling: Spelling): WasmModule {
  if (!equalBytes(code.subarray(0, PREAMBLE.length), PREAMBLE)) {
    refuse('wasm_serialization_error', 'the code is not a WebAssembly binary: one starts with 0061736d01000000');
  }
  const reader = new WasmReader(code, 'the module', spelling);
  reader.skip(PREAMBLE.length);
  const module: WasmModule = {
    types: [],
    imports: [],
    functions: [],
    globals: [],
    exports: [],
    elements: [],
    bodies: [],
    data: [],
  };
  for (let lastId = 0; !reader.isAtEnd;) {
    const id = reader.byte();
    const section = SECTIONS[id] ?? reader.fail(`WebAssembly 1.0 has no section ${id}`);
    if (section !== 'custom' && id <= lastId) reader.fail(`the ${section} section is repeated or out of order`);
    lastId = Math.max(lastId, id);
    const content = reader.part(`the ${section} section`);
    readSection(section, content, module);
    if (!content.isAtEnd) content.fail('it goes on after its last entry');
  }
  const declared = module.functions.length - module.imports.length;
  if (module.bodies.length !== declared) reader.fail(`${declared} functions have ${module.bodies.length} bodies`);
  return module;
}

function readSection(section: Section, reader: WasmReader, module: WasmModule): void {
  switch (section) {
    case 'custom':
      reader.name();
      reader.offset = reader.source.length;
      break;
    case 'type':
      module.types = reader.list(() => readSignature(reader));
      break;
    case 'import':
      module.imports = reader.list(() => readImport(reader, module));
      module.functions = module.imports.map(({ signature }) => signature);
      break;
    case 'function':
      module.functions = module.functions.concat(
        reader.list(() => reader.lookUp(module.types, reader.uint32(), 'type')),
      );
      break;
    case 'table':
      module.table = readAtMostOne(reader, readTable);
      break;
    case 'memory':
      module.memory = readAtMostOne(reader, readMemory);
      break;
    case 'global':
      module.globals = reader.list(() => readGlobal(reader));
      break;
    case 'export':
      module.exports = readExports(reader, module);
      break;
    case 'start':
      module.start = readStart(reader, module);
      break;
    case 'element':
      module.elements = reader.list(() => readElements(reader, module));
      break;
    case 'code':
      module.bodies = reader.list((position) => readBody(reader, module, module.imports.length + position));
      break;
    case 'data':
      module.data = reader.list(() => readData(reader, module));
  }
}

function readSignature(reader: WasmReader): Signature {
  const form = reader.byte();
  if (form !== FUNCTION_TYPE_CODE) reader.fail(`${hexByte(form)} does not start a function type`);
  const params = reader.list(() => reader.valueType());
  const results = reader.byte();
  if (results > 1) reader.fail('a function has several results; compile without multi-value');
  return { params, result: results === 1 ? reader.valueType() : undefined };
}

function readImport(reader: WasmReader, { types }: WasmModule): Import {
  const [module, name] = [reader.name(), reader.name()];
  const kind = reader.lookUp(EXTERNAL_KINDS, reader.byte(), 'kind of import');
  if (kind !== 'function') {
    reader.fail(`the import ${quoted(`${module}.${name}`)} is a ${kind}, and a contract may import only functions`);
  }
  return { module, name, signature: reader.lookUp(types, reader.uint32(), 'type') };
}

function readAtMostOne(reader: WasmReader, read: (reader: WasmReader) => Bounds): Bounds | undefined {
  const count = reader.uint32();
  if (count > 1) reader.fail(`it has ${count} entries, and the limit is 1`);
  return count === 1 ? read(reader) : undefined;
}

function readBounds(reader: WasmReader): Bounds {
  const flags = reader.spelling === 'lenient' ? reader.uint32() & 1 : reader.byte();
  if (flags > 1) reader.fail(`the flags ${hexByte(flags)} are newer than WebAssembly 1.0`);
  const initial = reader.uint32();
  const maximum = flags === 1 ? reader.uint32() : undefined;
  if (maximum !== undefined && maximum < initial) reader.fail(`the maximum ${maximum} is below the size ${initial}`);
  return { initial, maximum };
}

function readTable(reader: WasmReader): Bounds {
  if (reader.byte() !== FUNCTION_REFERENCE_CODE) reader.fail('a table may hold only functions');
  return readBounds(reader);
}

function readMemory(reader: WasmReader): Bounds {
  const bounds = readBounds(reader);
  const pages = bounds.maximum ?? bounds.initial;
  if (pages > ADDRESSABLE_PAGES)
    reader.fail(`${pages} pages are more than the ${ADDRESSABLE_PAGES} that 32 bits reach`);
  return bounds;
}

/** Returns the constant if it is an i32. */
function readConstant(reader: WasmReader, type: ValueType): number {
  const fault = `an initial value must be one ${type}.const`;
  if (reader.byte() !== CONST_OPCODES[type]) reader.fail(fault);
  let value = 0;
  if (type === 'i32' || type === 'i64') value = reader.signed(type === 'i32' ? 32 : 64);
  else reader.skip(type === 'f32' ? 4 : 8);
  return reader.byte() === OP.end ? value >>> 0 : reader.fail(fault);
}

function readGlobal(reader: WasmReader): Global {
  const type = reader.valueType();
  const mutability = reader.byte();
  if (mutability > 1) reader.fail(`${hexByte(mutability)} says neither constant nor mutable`);
  const start = reader.offset;
  readConstant(reader, type);
  return { type, isMutable: mutability === 1, initializer: reader.source.subarray(start, reader.offset - 1) };
}

function readExports(reader: WasmReader, { functions, table, memory, globals }: WasmModule): Export[] {
  const counts = { function: functions.length, table: table ? 1 : 0, memory: memory ? 1 : 0, global: globals.length };
  const names = new Set<string>();
  return reader.list(() => {
    const name = reader.name();
    const kind = reader.lookUp(EXTERNAL_KINDS, reader.byte(), 'kind of export');
    const index = reader.uint32();
    if (index >= counts[kind]) reader.fail(`there is no ${kind} ${index} to export as ${quoted(name)}`);
    if (names.has(name)) reader.fail(`${quoted(name)} is exported twice`);
    names.add(name);
    return { name, kind, index };
  });
}

function readStart(reader: WasmReader, { functions }: WasmModule): number {
  const index = reader.uint32();
  const { params, result } = reader.lookUp(functions, index, 'function');
  return params.length === 0 && !result ? index : reader.fail('a start function has no parameters and no result');
}

function readElements(reader: WasmReader, { table, functions }: WasmModule): Segment<number[]> {
  if (!table) reader.fail('there is no table');
  if (reader.uint32() !== 0) reader.fail('a segment must be for table 0; compile without bulk memory');
  const offset = readConstant(reader, 'i32');
  const content = reader.list(() => reader.uint32());
  for (const index of content) reader.lookUp(functions, index, 'function');
  return { offset, content };
}

function readLocalGroup(reader: WasmReader): LocalGroup {
  const [count, code] = [reader.uint32(), reader.byte()];
  return { count, type: count === 0 && reader.spelling === 'lenient' ? 'i32' : reader.typeOf(code) };
}

function readBody(section: WasmReader, { functions }: WasmModule, index: number): FunctionBody {
  const signature = section.lookUp(functions, index, 'declaration of function');
  const reader = section.part(`function ${index}`);
  const locals = reader.list(() => readLocalGroup(reader));
  return { index, signature, locals, code: reader.source.subarray(reader.offset), sizeBytes: reader.source.length };
}

function readData(reader: WasmReader, { memory }: WasmModule): Segment<Uint8Array> {
  if (!memory) reader.fail('there is no memory');
  reader.uint32(); // The memory's index, which nodeos ignores.
  return { offset: readConstant(reader, 'i32'), content: reader.raw(reader.uint32()) };
}
