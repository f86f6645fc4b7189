import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type ContractName, contracts } from '@oribi/contracts';
import { findContractFile, readPackedAbi, readWasm } from '@oribi/files';
import { OribiError, quoted } from '@oribi/protocol';

const OURS = new Map<string, ContractName>([
  ['hello.code', 'helloCode'],
  ['hello.target', 'helloTarget'],
  ['eosio.token', 'token'],
]);

/** One of ours by its name, or a folder. A folder that has the name of one of ours is written `./name`. */
export function findContract(contract: string, base: string): { wasm: Uint8Array; abi: Uint8Array } {
  const ours = OURS.get(contract);
  if (ours) return contracts[ours];
  const folder = resolve(base, contract);
  if (!existsSync(folder))
    throw new OribiError(
      'invalid_scenario',
      `${quoted(contract)} is no folder beside this file, nor one of ${[...OURS.keys()].join(', ')}`,
    );
  return { wasm: readWasm(findContractFile(folder, '.wasm')), abi: readPackedAbi(findContractFile(folder, '.abi')) };
}
