// An account's code and ABI, in the five forms that nodeos offers.
import type { State } from '@oribi/chain';
import {
  type AbiJson,
  abiToJson,
  type Checksum256,
  type JsonObject,
  type Name,
  NO_BYTES,
  optionalField,
  prunedUtf8Text,
  refuse,
  sha256Hex,
  variant,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { abiOf, packedAbiOf, queriedAccount } from '../abis.ts';
import { flagParam, nameParam, namingGeneralErrors, readParams } from '../params.ts';

interface Contract {
  readonly state: State;
  readonly account_name: Name;
  readonly code_hash: Checksum256;
}

const toBase64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

async function requestedContract(body: string, node: RelayNode): Promise<Contract> {
  const account_name = readParams(body, (params) => nameParam(params, 'account_name'));
  const state = await node.pending.state();
  return { state, account_name, code_hash: queriedAccount(state, account_name).codeHash ?? ZERO_CHECKSUM };
}

const wasmOf = ({ state, code_hash }: Contract): Uint8Array => state.findWasm(code_hash) ?? NO_BYTES;

function abiJsonOf({ state, account_name: name }: Contract): AbiJson | undefined {
  const abi = namingGeneralErrors('account_query_exception', `the ABI of ${name} is broken`, () => abiOf(state, name));
  return abi && abiToJson(abi);
}

export async function getAbi(body: string, node: RelayNode): Promise<JsonObject> {
  const contract = await requestedContract(body, node);
  return { account_name: contract.account_name, abi: abiJsonOf(contract) };
}

/** A client that gives the hash of the ABI that it has is not sent that ABI again. */
export async function getRawAbi(body: string, node: RelayNode): Promise<JsonObject> {
  const knownHash = readParams(body, (params) => optionalField(params, 'abi_hash', variant.toChecksum));
  const { state, account_name, code_hash } = await requestedContract(body, node);
  const abi = packedAbiOf(state, account_name);
  const abi_hash = sha256Hex(abi);
  return { account_name, code_hash, abi_hash, abi: abi_hash === knownHash ? undefined : toBase64(abi) };
}

export async function getCodeHash(body: string, node: RelayNode): Promise<JsonObject> {
  const { account_name, code_hash } = await requestedContract(body, node);
  return { account_name, code_hash };
}

/** As in nodeos, `wasm` is text and loses the bytes that are not UTF-8. `get_raw_code_and_abi` keeps them all. */
export async function getCode(body: string, node: RelayNode): Promise<JsonObject> {
  const isAsWasm = readParams(body, (params) => flagParam(params, 'code_as_wasm', true));
  const contract = await requestedContract(body, node);
  if (!isAsWasm) refuse('unsupported_feature', 'code is not given as WAST: leave out code_as_wasm');
  const { account_name, code_hash } = contract;
  const wasm = prunedUtf8Text(wasmOf(contract));
  return { account_name, code_hash, wast: '', wasm, abi: abiJsonOf(contract) };
}

export async function getRawCodeAndAbi(body: string, node: RelayNode): Promise<JsonObject> {
  const contract = await requestedContract(body, node);
  const { state, account_name } = contract;
  return { account_name, wasm: toBase64(wasmOf(contract)), abi: toBase64(packedAbiOf(state, account_name)) };
}
