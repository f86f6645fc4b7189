import { asInteger, asList, asObject, asString, field, type JsonObject, optionalField } from '../json-fields.ts';
import { int64ToJson } from '../json.ts';
import { parseName } from '../name.ts';
import { extensionFromJson, extensionToJson } from '../transaction-json.ts';
import type { Abi } from './abi.ts';

export interface AbiJson extends Omit<Required<Abi>, 'error_messages' | 'abi_extensions'> {
  readonly error_messages: readonly { readonly error_code: number | string; readonly error_msg: string }[];
  readonly abi_extensions: readonly (readonly [number, string])[];
}

/** As `get_abi` shows it. */
export function abiToJson(abi: Abi): AbiJson {
  return {
    version: abi.version,
    types: abi.types,
    structs: abi.structs,
    actions: abi.actions,
    tables: abi.tables,
    ricardian_clauses: abi.ricardian_clauses,
    error_messages: abi.error_messages.map((error) => ({ ...error, error_code: int64ToJson(error.error_code) })),
    abi_extensions: abi.abi_extensions.map(extensionToJson),
    variants: abi.variants ?? [],
    action_results: abi.action_results ?? [],
  };
}

const text = (json: JsonObject, name: string): string => optionalField(json, name, asString) ?? '';
const texts = (json: JsonObject, name: string): string[] => optionalField(json, name, asList(asString)) ?? [];

function entries<T>(json: JsonObject, name: string, parse: (entry: JsonObject) => T): T[] {
  const parseAll = asList((entry) => parse(asObject(entry)));
  return optionalField(json, name, parseAll) ?? [];
}

/** As in nodeos, a field that is left out is empty and an unknown one is ignored. `AbiSerializer` checks the types. */
export function abiFromJson(value: unknown): Abi {
  const json = asObject(value);
  return {
    version: text(json, 'version'),
    types: entries(json, 'types', (type) => ({ new_type_name: text(type, 'new_type_name'), type: text(type, 'type') })),
    structs: entries(json, 'structs', (struct) => ({
      name: text(struct, 'name'),
      base: text(struct, 'base'),
      fields: entries(struct, 'fields', (member) => ({ name: text(member, 'name'), type: text(member, 'type') })),
    })),
    actions: entries(json, 'actions', (action) => ({
      name: field(action, 'name', parseName),
      type: text(action, 'type'),
      ricardian_contract: text(action, 'ricardian_contract'),
    })),
    tables: entries(json, 'tables', (table) => ({
      name: field(table, 'name', parseName),
      index_type: text(table, 'index_type'),
      key_names: texts(table, 'key_names'),
      key_types: texts(table, 'key_types'),
      type: text(table, 'type'),
    })),
    ricardian_clauses: entries(json, 'ricardian_clauses', (clause) => ({
      id: text(clause, 'id'),
      body: text(clause, 'body'),
    })),
    error_messages: entries(json, 'error_messages', (error) => ({
      error_code: field(error, 'error_code', asInteger(64, 'unsigned')),
      error_msg: text(error, 'error_msg'),
    })),
    abi_extensions: optionalField(json, 'abi_extensions', asList(extensionFromJson)) ?? [],
    variants: entries(json, 'variants', (variant) => ({ name: text(variant, 'name'), types: texts(variant, 'types') })),
    action_results: entries(json, 'action_results', (result) => ({
      name: field(result, 'name', parseName),
      result_type: text(result, 'result_type'),
    })),
  };
}
