import { readdirSync } from 'node:fs';
import { basename, isAbsolute, join, resolve } from 'node:path';
import { OribiError, toHex } from '@oribi/protocol';
import { readUserBytes, systemReason } from './user-file.ts';

const WASM_MAGIC = '0061736d';

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    throw new OribiError('file_access', `cannot read the contract's folder ${folder}: ${systemReason(error)}`, {
      cause: error,
    });
  }
}

/** The file that was named; else the one called after its folder, as in cleos; else the only one of its kind. */
export function findContractFile(folder: string, extension: '.wasm' | '.abi', named?: string): string {
  if (named) return isAbsolute(named) ? named : join(folder, named);
  const ofKind = filesIn(folder).filter((file) => file.toLowerCase().endsWith(extension));
  const usual = basename(resolve(folder)) + extension;
  const file = ofKind.length === 1 ? ofKind[0] : ofKind.find((file) => file.toLowerCase() === usual.toLowerCase());
  if (file) return join(folder, file);
  if (ofKind.length === 0) throw new OribiError('not_found', `${folder} has no ${extension} file`);
  throw new OribiError('invalid_argument', `${folder} has ${ofKind.join(', ')} and no ${usual}; name the one to use`);
}

export function readWasm(path: string): Uint8Array {
  const code = readUserBytes(path);
  if (toHex(code.subarray(0, 4)) !== WASM_MAGIC)
    throw new OribiError('invalid_file', `${path} is not a compiled WebAssembly module`);
  return code;
}
