import type { Codec } from '../binary/codec.ts';
import { list, name, string, struct, uint64 } from '../binary/codecs.ts';
import type { Name } from '../name.ts';
import { type Extension, extensionCodec } from '../transaction.ts';

export interface AbiField {
  readonly name: string;
  readonly type: string;
}

export interface AbiStruct {
  readonly name: string;
  /** The struct whose fields come first, or empty. */
  readonly base: string;
  readonly fields: readonly AbiField[];
}

export interface AbiTable {
  readonly name: Name;
  readonly index_type: string;
  readonly key_names: readonly string[];
  readonly key_types: readonly string[];
  readonly type: string;
}

export interface AbiVariant {
  readonly name: string;
  readonly types: readonly string[];
}

/** How a contract's actions, rows and return values are laid out. */
export interface Abi {
  readonly version: string;
  readonly types: readonly { readonly new_type_name: string; readonly type: string }[];
  readonly structs: readonly AbiStruct[];
  readonly actions: readonly { readonly name: Name; readonly type: string; readonly ricardian_contract: string }[];
  readonly tables: readonly AbiTable[];
  readonly ricardian_clauses: readonly { readonly id: string; readonly body: string }[];
  readonly error_messages: readonly { readonly error_code: bigint; readonly error_msg: string }[];
  readonly abi_extensions: readonly Extension[];
  /** An older binary form ends before this field or the next. */
  readonly variants?: readonly AbiVariant[];
  readonly action_results?: readonly { readonly name: Name; readonly result_type: string }[];
}

function trailing<T>(inner: Codec<T>): Codec<T | undefined> {
  return {
    read: (reader) => (reader.remaining ? inner.read(reader) : undefined),
    write: (writer, value) => (value === undefined ? undefined : inner.write(writer, value)),
  };
}

const layout = struct<Abi>({
  version: string,
  types: list(struct({ new_type_name: string, type: string })),
  structs: list(struct({ name: string, base: string, fields: list(struct({ name: string, type: string })) })),
  actions: list(struct({ name, type: string, ricardian_contract: string })),
  tables: list(struct({ name, index_type: string, key_names: list(string), key_types: list(string), type: string })),
  ricardian_clauses: list(struct({ id: string, body: string })),
  error_messages: list(struct({ error_code: uint64, error_msg: string })),
  abi_extensions: list(extensionCodec),
  variants: trailing(list(struct({ name: string, types: list(string) }))),
  action_results: trailing(list(struct({ name, result_type: string }))),
});

export const abiCodec: Codec<Abi> = {
  read: layout.read,
  write: (writer, abi) => layout.write(writer, abi.action_results && !abi.variants ? { ...abi, variants: [] } : abi),
};
