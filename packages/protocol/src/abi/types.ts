import type { ErrorName } from '../error-codes.ts';
import { quoted, refuse } from '../error.ts';
import { MAX_ABI_NESTING } from '../limits.ts';
import type { Abi, AbiStruct, AbiVariant } from './abi.ts';
import { BUILT_INS, type BuiltIn } from './built-ins.ts';

/** What a type's name stands for, once its aliases are followed. */
export type Shape =
  | { readonly kind: 'built-in'; readonly builtIn: BuiltIn }
  | { readonly kind: 'list' | 'optional'; readonly item: string }
  | { readonly kind: 'fixed-list'; readonly item: string; readonly length: number }
  | { readonly kind: 'variant'; readonly variant: AbiVariant }
  | { readonly kind: 'struct'; readonly struct: AbiStruct };

/** A field marked `$` may be absent from the end of the data. */
export const isExtension = (type: string): boolean => type.endsWith('$');
export const withoutExtension = (type: string): string => (isExtension(type) ? type.slice(0, -1) : type);

/** nodeos takes off one suffix only, so a list of lists needs an alias in between. */
const withoutSuffix = (type: string): string => type.replace(/(\[\d*\]|\?)$/, '');

export function checkNesting(depth: number): void {
  if (depth < MAX_ABI_NESTING) return;
  refuse('abi_recursion_depth_exception', `types nest ${depth} deep, and must stay under ${MAX_ABI_NESTING}`);
}

export function indexed<Item, Key>(
  items: readonly Item[] = [],
  keyOf: (item: Item) => Key,
  noun: string,
  error: ErrorName,
): Map<Key, Item> {
  const index = new Map<Key, Item>();
  for (const item of items) {
    if (index.has(keyOf(item))) refuse(error, `the ABI defines the ${noun} ${quoted(keyOf(item))} twice`);
    index.set(keyOf(item), item);
  }
  return index;
}

export const byName = ({ name }: { readonly name: string }): string => name;

/** An ABI's aliases, structs and variants, checked in time that is linear in their number. */
export class AbiTypes {
  private readonly aliases = new Map<string, string>();
  private readonly required = new Set<string>();
  private readonly structs: ReadonlyMap<string, AbiStruct>;
  private readonly variants: ReadonlyMap<string, AbiVariant>;

  constructor(abi: Abi) {
    this.structs = indexed(abi.structs, byName, 'struct', 'duplicate_abi_struct_def_exception');
    for (const { new_type_name: name, type } of abi.types) {
      if (BUILT_INS.has(name) || this.structs.has(name) || this.aliases.has(name)) {
        refuse('duplicate_abi_type_def_exception', `the ABI defines the type ${quoted(name)}, which exists already`);
      }
      this.aliases.set(name, type);
    }
    this.variants = indexed(abi.variants, byName, 'variant', 'duplicate_abi_variant_def_exception');

    for (const alias of this.aliases.keys()) this.resolve(alias);
    for (const [alias, type] of this.aliases) this.require(type, 'the alias', alias);
    this.checkBases();
    for (const { name, fields } of abi.structs) {
      for (const { type } of fields) this.require(withoutExtension(type), 'the struct', name);
    }
    for (const { name, types } of this.variants.values()) {
      for (const type of types) this.require(type, 'the variant', name);
    }
  }

  require(type: string, userKind: string, userName: string): void {
    if (this.required.has(type)) return;
    this.required.add(type);
    for (let name = withoutSuffix(type), depth = 1; !BUILT_INS.has(name); depth++) {
      checkNesting(depth);
      const target = this.aliases.get(name);
      if (target !== undefined) name = withoutSuffix(target);
      else if (this.structs.has(name) || this.variants.has(name)) return;
      else refuse('invalid_type_inside_abi', `${userKind} ${quoted(userName)} uses the unknown type ${quoted(name)}`);
    }
  }

  shapeOf(type: string): Shape {
    const name = this.resolve(type);
    const item = withoutSuffix(name);
    if (item !== name) {
      if (name.endsWith('?')) return { kind: 'optional', item };
      const length = name.slice(item.length + 1, -1);
      return length ? { kind: 'fixed-list', item, length: Number(length) } : { kind: 'list', item };
    }
    const [builtIn, variant, struct] = [BUILT_INS.get(name), this.variants.get(name), this.structs.get(name)];
    if (builtIn) return { kind: 'built-in', builtIn };
    if (variant) return { kind: 'variant', variant };
    return struct
      ? { kind: 'struct', struct }
      : refuse('invalid_type_inside_abi', `the ABI has no type ${quoted(name)}`);
  }

  /** The struct and its bases, the first base first. */
  lineageOf(struct: AbiStruct): AbiStruct[] {
    const lineage = [struct];
    for (let base = this.baseOf(struct); base; base = this.baseOf(base)) checkNesting(lineage.unshift(base));
    return lineage;
  }

  private resolve(type: string): string {
    const seen = [type];
    for (let next = this.aliases.get(type); next !== undefined; next = this.aliases.get(next)) {
      if (seen.includes(next)) refuse('abi_circular_def_exception', `the alias ${quoted(next)} leads back to itself`);
      checkNesting(seen.push(next) - 1);
    }
    return seen.at(-1)!;
  }

  private baseOf({ name, base }: AbiStruct): AbiStruct | undefined {
    if (base === '') return undefined;
    return (
      this.structs.get(this.resolve(base)) ??
      refuse('invalid_type_inside_abi', `the base ${quoted(base)} of ${quoted(name)} is not a struct`)
    );
  }

  private checkBases(): void {
    const firstReachedFrom = new Map<AbiStruct, AbiStruct>();
    for (const start of this.structs.values()) {
      let struct: AbiStruct | undefined = start;
      for (; struct && !firstReachedFrom.has(struct); struct = this.baseOf(struct)) firstReachedFrom.set(struct, start);
      if (struct && firstReachedFrom.get(struct) === start) {
        refuse('abi_circular_def_exception', `the struct ${quoted(struct.name)} is its own base`);
      }
    }
  }
}
