import { NodeRefusal } from '@oribi/client';
import { findContractFile, readPackedAbi, readWasm } from '@oribi/files';
import {
  activeOf,
  equalBytes,
  type Name,
  nativeAction,
  NO_BYTES,
  OribiError,
  parseName,
  sha256Hex,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { fetchPackedAbi } from '../api/abis.ts';
import { NodeClient } from '../api/client.ts';
import { note, print } from '../frame/terminal.ts';
import { type BareAction, sendAs } from '../send/authorize.ts';
import type { SendOptions } from '../send/options.ts';

interface DeployOptions extends SendOptions {
  readonly clear?: boolean;
  readonly suppressDuplicateCheck?: boolean;
  readonly abi?: string;
}

async function hasCode(node: NodeClient, account: Name, code: Uint8Array): Promise<boolean> {
  const { code_hash } = await node.call<{ code_hash: string }>('get_code_hash', { account_name: account });
  return code_hash === (code.length ? sha256Hex(code) : ZERO_CHECKSUM);
}

async function hasAbi(node: NodeClient, account: Name, abi: Uint8Array): Promise<boolean> {
  return equalBytes(await fetchPackedAbi(node, account), abi);
}

async function deploy(
  options: DeployOptions,
  account: Name,
  parts: { code?: Uint8Array; abi?: Uint8Array },
): Promise<void> {
  const node = new NodeClient(options);
  async function differs(what: string, has: typeof hasCode, content: Uint8Array): Promise<boolean> {
    if (options.suppressDuplicateCheck) return true;
    const isSame = await has(node, account, content).catch((error: unknown) => {
      // With -d the account may be one that a proposal has yet to create.
      if (error instanceof NodeRefusal && options.dontBroadcast) return false;
      throw error;
    });
    if (isSame) note(`Skipping set ${what}: ${account} has this ${what} already`);
    return !isSame;
  }

  const { code, abi } = parts;
  const actions: BareAction[] = [];
  if (code && (await differs('code', hasCode, code))) {
    actions.push(nativeAction('setcode', { account, vmtype: 0, vmversion: 0, code }));
  }
  if (abi && (await differs('abi', hasAbi, abi))) actions.push(nativeAction('setabi', { account, abi }));
  if (actions.length === 0) return print('no transaction is sent');
  await sendAs(node, { compression: 'zlib', ...options }, activeOf(account), ...actions);
}

function readCode(path: string): Uint8Array {
  const code = readWasm(path);
  note(`Reading WASM from ${path}...`);
  return code;
}

function required(path: string | undefined, what: string): string {
  if (path) return path;
  throw new OribiError('invalid_argument', `name ${what}, or give --clear`);
}

export function setCode(options: DeployOptions, account: string, file?: string): Promise<void> {
  const code = options.clear ? NO_BYTES : readCode(required(file, 'the .wasm file'));
  return deploy(options, parseName(account), { code });
}

export function setAbi(options: DeployOptions, account: string, file?: string): Promise<void> {
  const abi = options.clear ? NO_BYTES : readPackedAbi(required(file, 'the .abi file'));
  return deploy(options, parseName(account), { abi });
}

export function setContract(
  options: DeployOptions,
  account: string,
  givenFolder?: string,
  wasmFile?: string,
  abiFile = options.abi,
): Promise<void> {
  if (options.clear) return deploy(options, parseName(account), { code: NO_BYTES, abi: NO_BYTES });
  const folder = required(givenFolder, "the contract's folder");
  return deploy(options, parseName(account), {
    code: readCode(findContractFile(folder, '.wasm', wasmFile)),
    abi: readPackedAbi(findContractFile(folder, '.abi', abiFile)),
  });
}
