import { refuse } from '../error.ts';
import type { AbiStruct, AbiVariant } from './abi.ts';
import { BUILT_INS } from './built-ins.ts';
import type { DataReader } from './data-reader.ts';
import { under } from './path.ts';
import { type AbiTypes, checkNesting, isExtension, withoutExtension } from './types.ts';

export type Decoder = (from: DataReader, depth: number) => unknown;

interface FieldDecoder {
  readonly name: string;
  readonly mayBeAbsent: boolean;
  readonly extraDepth: number;
  readonly decode: Decoder;
}

/** The quotes, colon, comma and brackets around a name in JSON. */
const PUNCTUATION_CHARACTERS = 8;
const AS_OWN_FIELD = { enumerable: true, writable: true, configurable: true };

/**
 * Compiles each type to a closure, once. The parts of a type compile when it first runs, so that a type may hold itself.
 * Every value takes at least a byte, so the work is bounded by the data.
 */
export class Decoders {
  private readonly compiled = new Map<string, Decoder>();

  constructor(private readonly types: AbiTypes) {}

  of(type: string): Decoder {
    let decoder = this.compiled.get(type);
    if (!decoder) this.compiled.set(type, (decoder = this.compile(type)));
    return decoder;
  }

  private compile(type: string): Decoder {
    const shape = this.types.shapeOf(type);
    switch (shape.kind) {
      case 'built-in':
        return shape.builtIn.read;
      case 'list':
        return this.list(shape.item);
      case 'optional':
        return this.optional(shape.item);
      case 'fixed-list':
        // nodeos 5 accepts `uint8[4]` in an ABI, but reads one item for it.
        return BUILT_INS.get(shape.item)?.read ?? (() => refuse('unpack_exception', 'nodeos cannot show a fixed list'));
      case 'variant':
        return this.variant(shape.variant);
      case 'struct':
        return this.struct(shape.struct);
    }
  }

  private list(item: string): Decoder {
    const decodeItem = this.of(item);
    return (from, depth) => {
      const count = from.varuint32();
      if (count && !BUILT_INS.has(item)) checkNesting(depth + 1);
      const items: unknown[] = [];
      try {
        while (items.length < count) items.push(decodeItem(from, depth + 1));
      } catch (error) {
        throw under(items.length, error);
      }
      return items;
    };
  }

  private optional(item: string): Decoder {
    const decodeItem = this.of(item);
    if (BUILT_INS.has(item)) return (from, depth) => (from.bool() ? decodeItem(from, depth) : null);
    return (from, depth) => {
      if (from.uint8() === 0) return null;
      checkNesting(depth + 1);
      return decodeItem(from, depth + 1);
    };
  }

  private variant({ types }: AbiVariant): Decoder {
    return (from, depth) => {
      const tag = from.varuint32();
      const type = types[tag] ?? refuse('unpack_exception', `the variant has ${types.length} types, and no tag ${tag}`);
      checkNesting(depth + 1);
      from.spend(type.length + PUNCTUATION_CHARACTERS);
      return [type, this.of(type)(from, depth + 1)];
    };
  }

  private struct(struct: AbiStruct): Decoder {
    let fields: FieldDecoder[] | undefined;
    return (from, depth) => {
      const value: Record<string, unknown> = {};
      const start = from.offset;
      for (const { name, mayBeAbsent, extraDepth, decode } of (fields ??= this.fieldsOf(struct))) {
        if (mayBeAbsent && from.remaining === 0) continue;
        checkNesting(depth + extraDepth);
        from.spend(name.length + PUNCTUATION_CHARACTERS);
        try {
          const part = decode(from, depth + extraDepth);
          if (name === '__proto__') Object.defineProperty(value, name, { value: part, ...AS_OWN_FIELD });
          else value[name] = part;
        } catch (error) {
          throw under(name, error);
        }
      }
      return from.offset > start ? value : refuse('unpack_exception', 'nodeos cannot show a struct with no fields');
    };
  }

  private fieldsOf(struct: AbiStruct): FieldDecoder[] {
    return this.types.lineageOf(struct).flatMap(({ fields }, generation, lineage) =>
      fields.map(({ name, type }) => ({
        name,
        mayBeAbsent: isExtension(type),
        extraDepth: 1 + lineage.length - generation,
        decode: this.of(withoutExtension(type)),
      })),
    );
  }
}
