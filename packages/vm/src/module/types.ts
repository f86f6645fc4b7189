export type ValueType = 'i32' | 'i64' | 'f32' | 'f64';

export const TYPE_CODES = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c } as const;
export const NO_RESULT_CODE = 0x40;
export const FUNCTION_TYPE_CODE = 0x60;
export const FUNCTION_REFERENCE_CODE = 0x70;
export const PAGE_BYTES = 64 * 1024;
export const PREAMBLE = /* @__PURE__ */ Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** A section's id is its place here. */
export const SECTIONS = [
  'custom',
  'type',
  'import',
  'function',
  'table',
  'memory',
  'global',
  'export',
  'start',
  'element',
  'code',
  'data',
] as const;
export type Section = (typeof SECTIONS)[number];

export const EXTERNAL_KINDS = ['function', 'table', 'memory', 'global'] as const;
export type ExternalKind = (typeof EXTERNAL_KINDS)[number];

export interface Signature {
  readonly params: readonly ValueType[];
  readonly result: ValueType | undefined;
}

export interface Import {
  readonly module: string;
  readonly name: string;
  readonly signature: Signature;
}

export interface Export {
  readonly name: string;
  readonly kind: ExternalKind;
  readonly index: number;
}

export interface Bounds {
  readonly initial: number;
  readonly maximum: number | undefined;
}

export interface Global {
  readonly type: ValueType;
  readonly isMutable: boolean;
  /** One `const` instruction. */
  readonly initializer: Uint8Array;
}

export interface LocalGroup {
  readonly count: number;
  readonly type: ValueType;
}

export interface FunctionBody {
  /** Its place among all the module's functions, imports first. */
  readonly index: number;
  readonly signature: Signature;
  readonly locals: readonly LocalGroup[];
  readonly code: Uint8Array;
  readonly sizeBytes: number;
}

export interface Segment<Content> {
  readonly offset: number;
  readonly content: Content;
}

/** A module of the first WebAssembly standard that imports only functions. */
export interface WasmModule {
  types: readonly Signature[];
  imports: readonly Import[];
  /** The signature of every function, imports first. */
  functions: readonly Signature[];
  table?: Bounds;
  memory?: Bounds;
  globals: readonly Global[];
  exports: readonly Export[];
  start?: number;
  elements: readonly Segment<readonly number[]>[];
  bodies: readonly FunctionBody[];
  data: readonly Segment<Uint8Array>[];
}

export const sizeOfType = (type: ValueType): number => (type === 'i64' || type === 'f64' ? 8 : 4);

export function sameSignature(left: Signature, right: Signature): boolean {
  return (
    left.result === right.result &&
    left.params.length === right.params.length &&
    left.params.every((type, index) => type === right.params[index])
  );
}

export function formatSignature({ params, result }: Signature): string {
  const shown = params.length > 16 ? `${params.length} parameters` : params.join(', ');
  return `(${shown})${result ? ` -> ${result}` : ''}`;
}

export const localCountOf = ({ locals }: FunctionBody): number => locals.reduce((sum, { count }) => sum + count, 0);

export const localBytesOf = ({ locals }: FunctionBody): number =>
  locals.reduce((sum, { count, type }) => sum + count * sizeOfType(type), 0);

export const mutableGlobalBytesOf = ({ globals }: WasmModule): number =>
  globals.reduce((sum, { type, isMutable }) => sum + (isMutable ? sizeOfType(type) : 0), 0);

export const endOfSegments = (segments: readonly Segment<ArrayLike<number>>[]): number =>
  segments.reduce((end, { offset, content }) => Math.max(end, offset + content.length), 0);
