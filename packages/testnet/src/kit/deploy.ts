import type { State } from '@oribi/chain';
import { checkedAbi, findContractFile, readPackedAbi, readWasm } from '@oribi/files';
import {
  abiCodec,
  type Action,
  activeOf,
  decodeText,
  encode,
  nativeAction,
  parseRelaxedJson,
  quoted,
  refusingAs,
  sha256Hex,
} from '@oribi/protocol';
import { fail } from './errors.ts';
import { existingAccount, isPath, pathOf, plain, withFields } from './input.ts';

function readCode(given: unknown): Uint8Array {
  if (isPath(given)) return readWasm(pathOf(given));
  if (ArrayBuffer.isView(given) && given.byteLength > 0) return plain(given) as Uint8Array;
  fail(`wasm must be a path or the module's bytes, not ${quoted(given)}`);
}

function readAbi(given: unknown): Uint8Array {
  if (typeof given === 'string' && given.trimStart().startsWith('{'))
    return packAbi(() => parseRelaxedJson(given.trim()));
  if (isPath(given)) return readPackedAbi(pathOf(given));
  const content = plain(given);
  return packAbi(() => (content instanceof Uint8Array ? parseRelaxedJson(decodeText(content)) : content));
}

const packAbi = (json: () => unknown): Uint8Array =>
  refusingAs('abi_exception', 'the abi', () => encode(abiCodec, checkedAbi(json())));

function partsOf(source: unknown): { readonly wasm?: unknown; readonly abi?: unknown } {
  if (!isPath(source)) return withFields('a contract', source, ['wasm', 'abi']);
  const folder = pathOf(source);
  return { wasm: findContractFile(folder, '.wasm'), abi: findContractFile(folder, '.abi') };
}

export function deployment(state: State, givenAccount: unknown, source: unknown): Action[] {
  const account = existingAccount(state, givenAccount);
  const parts = partsOf(source);
  const code = readCode(parts.wasm);
  const setAbi = nativeAction('setabi', { account, abi: readAbi(parts.abi) }, activeOf(account));
  // The chain refuses to set the code that an account already has.
  if (state.account(account).codeHash === sha256Hex(code)) return [setAbi];
  return [nativeAction('setcode', { account, vmtype: 0, vmversion: 0, code }, activeOf(account)), setAbi];
}
