import type { Writer } from '../binary/writer.ts';
import { quoted, refuse } from '../error.ts';
import { expected, isJsonObject, type JsonObject } from '../json-fields.ts';
import { MAX_ABI_ENCODED_BYTES } from '../limits.ts';
import { didYouMean } from '../nearest.ts';
import { variantWriterOf } from '../variant/built-ins.ts';
import type { AbiField, AbiStruct, AbiVariant } from './abi.ts';
import { under } from './path.ts';
import { type AbiTypes, byName, checkNesting, isExtension, withoutExtension } from './types.ts';

/** `isLast` says that nothing follows the value, which is the only place where a `$` field may be left out. */
export type Encoder = (to: Writer, value: unknown, depth: number, isLast: boolean) => void;

export function checkEncodedSize({ length }: Writer): void {
  if (length <= MAX_ABI_ENCODED_BYTES) return;
  refuse('pack_exception', `the data takes ${length} bytes or more, and the limit is ${MAX_ABI_ENCODED_BYTES}`);
}

const LISTED_NAMES = 20;
const listed = (names: readonly string[]): string =>
  names.slice(0, LISTED_NAMES).join(', ') + (names.length > LISTED_NAMES ? ', …' : '') || 'none';

/** A name in other letter case stands for its field, unless that is given too. Any other unknown name is refused. */
function withKnownNames(value: JsonObject, names: ReadonlySet<string>): JsonObject {
  const fieldFor = (given: string): string => {
    if (names.has(given)) return given;
    const field = [...names].find((name) => name.toLowerCase() === given.toLowerCase() && !Object.hasOwn(value, name));
    if (field !== undefined) return field;
    const hint = didYouMean(given, names) || ` Its fields are: ${listed([...names])}`;
    refuse('pack_exception', `there is no field ${quoted(given)}.${hint}`);
  };
  return Object.fromEntries(Object.entries(value).map(([given, part]) => [fieldFor(given), part]));
}

/**
 * How values are read. `strict` refuses the unknown fields and spare items that `lenient` ignores, as nodeos does.
 * Both refuse a value that its type cannot hold, where `variant` converts it as nodeos converts a request's.
 */
export type Reading = 'strict' | 'lenient' | 'variant';

/** Compiles each type to a closure, once. */
export class Encoders {
  private readonly compiled = new Map<string, Encoder>();

  constructor(
    private readonly types: AbiTypes,
    private readonly reading: Reading,
  ) {}

  of(type: string): Encoder {
    let encoder = this.compiled.get(type);
    if (!encoder) this.compiled.set(type, (encoder = this.compile(type)));
    return encoder;
  }

  private compile(type: string): Encoder {
    const shape = this.types.shapeOf(type);
    switch (shape.kind) {
      case 'built-in':
        return this.reading === 'variant' ? variantWriterOf(shape.builtIn) : shape.builtIn.write;
      case 'list':
        return this.list(shape.item);
      case 'fixed-list':
        return this.list(shape.item, shape.length);
      case 'optional':
        return this.optional(shape.item);
      case 'variant':
        return this.variant(shape.variant);
      case 'struct':
        return this.struct(shape.struct);
    }
  }

  private list(item: string, fixedLength?: number): Encoder {
    const encodeItem = this.of(item);
    return (to, items, depth) => {
      if (!Array.isArray(items)) return expected('a list', items);
      if (fixedLength === undefined) to.varuint32(items.length);
      else if (items.length !== fixedLength) expected(`a list of ${fixedLength}`, items);
      checkNesting(depth);
      for (let index = 0; index < items.length; index++) {
        try {
          encodeItem(to, items[index], depth + 1, false);
        } catch (error) {
          throw under(index, error);
        }
        checkEncodedSize(to);
      }
    };
  }

  private optional(item: string): Encoder {
    const encodeItem = this.of(item);
    return (to, value, depth, isLast) => {
      if (value === null || value === undefined) to.bool(false);
      else encodeItem(to.bool(true), value, depth + 1, isLast);
    };
  }

  private variant({ types }: AbiVariant): Encoder {
    const tags = new Map<unknown, number>(types.map((type, tag) => [type, tag] as const).reverse());
    return (to, value, depth, isLast) => {
      const [type, inner] = Array.isArray(value) && value.length === 2 ? (value as unknown[]) : [];
      const tag = tags.get(type) ?? expected(`["type", value] with one of the types ${listed(types)}`, value);
      checkNesting(depth);
      this.of(types[tag]!)(to.varuint32(tag), inner, depth + 1, isLast);
    };
  }

  private struct(struct: AbiStruct): Encoder {
    const fields = this.types.lineageOf(struct).flatMap(({ fields }) => fields);
    const names = new Set(fields.map(byName));
    let encoders: Encoder[] | undefined;
    return (to, value, depth, isLast) => {
      checkNesting(depth);
      encoders ??= fields.map(({ type }) => this.of(withoutExtension(type)));
      const parts = this.partsOf(value, fields, names);
      const isPositional = Array.isArray(value);
      if (isPositional && struct.base)
        refuse('invalid_type_inside_abi', `a struct with a base takes no list: name its fields, ${listed([...names])}`);
      let leftOut: string | undefined;
      for (const [index, { name, type }] of fields.entries()) {
        // An optional field may be left out of an object. A list must hold null in its place.
        if (parts[index] === undefined && !(type.endsWith('?') && (!isPositional || index < parts.length))) {
          if (isExtension(type) && isLast) leftOut ??= name;
          else refuse('pack_exception', `the field ${quoted(name)} (${type}) is missing`);
          continue;
        }
        if (leftOut) refuse('pack_exception', `the field ${quoted(name)} needs ${quoted(leftOut)} before it`);
        try {
          encoders[index]!(to, parts[index], depth + 2, isLast && index === fields.length - 1);
        } catch (error) {
          throw under(name, error);
        }
      }
      checkEncodedSize(to);
    };
  }

  /** A struct's values in the order of its fields, whether they came by name or by position. */
  private partsOf(value: unknown, fields: readonly AbiField[], names: ReadonlySet<string>): readonly unknown[] {
    if (isJsonObject(value)) {
      const parts = this.reading === 'strict' ? withKnownNames(value, names) : value;
      return fields.map(({ name }) => (Object.hasOwn(parts, name) ? parts[name] : undefined));
    }
    if (!Array.isArray(value)) return expected(`an object or a list with the fields ${listed([...names])}`, value);
    if (this.reading === 'strict' && value.length > fields.length) {
      refuse('pack_exception', `${value.length} values were given for ${fields.length} fields: ${listed([...names])}`);
    }
    return value;
  }
}
