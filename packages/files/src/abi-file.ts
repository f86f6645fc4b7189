import {
  type Abi,
  abiCodec,
  abiFromJson,
  AbiSerializer,
  decode,
  encode,
  isJsonObject,
  refuse,
  refusingAs,
  tidyDocument,
} from '@oribi/protocol';
import { readJsonFile } from './user-file.ts';

const FIRST_VERSION = 'eosio::abi/1.0';

/** Types that EOSIO knew by itself in 2018. Today an ABI that uses one must define it. */
const FORMER_BUILT_INS: Readonly<Record<string, string>> = {
  account_name: 'name',
  action_name: 'name',
  permission_name: 'name',
  scope_name: 'name',
  table_name: 'name',
  field_name: 'string',
  type_name: 'string',
  weight_type: 'uint16',
  block_id_type: 'checksum256',
  transaction_id_type: 'checksum256',
};

/** A saved answer of `get_abi` or `get_code` has the ABI as JSON under `abi`, and one of `get_raw_abi` in base64. */
function abiIn(given: unknown): Abi {
  const json = tidyDocument(given);
  if (isJsonObject(json) && !('structs' in json) && ('abi' in json || 'account_name' in json)) {
    const { abi } = json;
    if (!abi) refuse('abi_not_found_exception', "it is a node's answer about an account that has no ABI");
    if (typeof abi !== 'string') return abiIn(abi);
    return refusingAs('abi_exception', '"abi" is not an ABI in base64', () =>
      decode(abiCodec, Buffer.from(abi, 'base64')),
    );
  }
  return abiFromJson(tidyDocument(json, Object.keys(abiFromJson({}))));
}

/** The first ABIs had no version, and leaned on types that are gone. One that a chain can use today is left as it is. */
function upToDate(abi: Abi): Abi {
  const { structs, types, variants = [] } = abi;
  const defined = new Set([
    ...types.map((alias) => alias.new_type_name),
    ...[...structs, ...variants].map(({ name }) => name),
  ]);
  const uses = [...types, ...structs.flatMap(({ fields }) => fields)];
  const used = new Set(uses.map(({ type }) => type.replace(/[[?$].*/, '')));
  const aliases = Object.entries(FORMER_BUILT_INS)
    .filter(([name]) => used.has(name) && !defined.has(name))
    .map(([new_type_name, type]) => ({ new_type_name, type }));
  // JSON with neither a version nor a struct is some other file.
  const version = abi.version || (structs.length > 0 ? FIRST_VERSION : '');
  return { ...abi, version, types: [...types, ...aliases] };
}

/** The chain would store a broken ABI and then fail on every use of it, so it is checked here. */
export const checkedAbi = (json: unknown): Abi => new AbiSerializer(upToDate(abiIn(json))).abi;

export const readAbiFile = (path: string): Abi => readJsonFile(path, checkedAbi);
export const readPackedAbi = (path: string): Uint8Array => encode(abiCodec, readAbiFile(path));
