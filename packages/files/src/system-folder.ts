// The folder that `--system` names.
import { readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Abi, abiCodec, type Checksum256, concatBytes, encode, OribiError, sha256Hex } from '@oribi/protocol';
import { readAbiFile } from './abi-file.ts';
import { readWasm } from './contract-files.ts';
import { systemReason } from './user-file.ts';

/** Each is deployed to the account of its name, if the folder has it. */
const COMPANIONS = ['eosio.token', 'eosio.msig', 'eosio.wrap', 'eosio.fees', 'eosio.bpay'] as const;
export type CompanionName = (typeof COMPANIONS)[number];

/** Where a release, a checkout that was built, and its build folder keep the contracts. */
const PLACES = [[], ['contracts'], ['build'], ['build', 'contracts']];

export interface FoundContract {
  /** Of its `.wasm`. */
  readonly path: string;
  readonly wasm: Uint8Array;
  readonly abi: Abi;
}

export interface SystemFolder {
  readonly path: string;
  readonly system: FoundContract;
  readonly companions: Readonly<Partial<Record<CompanionName, FoundContract>>>;
  /** The same for folders that hold the same contracts, wherever they are and however they are laid out. */
  readonly digest: Checksum256;
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    throw new OribiError('file_access', `cannot read the system contracts' folder ${folder}: ${systemReason(error)}`);
  }
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** What is at a path below `folder`, in any letter case. */
function matchesOf(folder: string, [first, ...rest]: readonly string[]): string[] {
  const paths = entriesOf(folder)
    .filter((entry) => entry.toLowerCase() === first)
    .map((entry) => join(folder, entry));
  return rest.length === 0 ? paths : paths.filter(isFolder).flatMap((path) => matchesOf(path, rest));
}

const candidatesFor = (name: string, extension: string): string[][] =>
  PLACES.flatMap((place) => [
    [...place, name + extension],
    [...place, name, name + extension],
  ]);

const digestOf = ({ wasm, abi }: FoundContract): Checksum256 => sha256Hex(concatBytes(wasm, encode(abiCodec, abi)));

function readPair(path: string, name: string): FoundContract {
  const [abiPath] = matchesOf(dirname(path), [`${name}.abi`]);
  if (!abiPath) throw new OribiError('not_found', `${path} has no ${name}.abi beside it`);
  return { path, wasm: readWasm(path), abi: readAbiFile(abiPath) };
}

function findContract(folder: string, name: string): FoundContract | undefined {
  const filesOf = (extension: string): string[] =>
    candidatesFor(name, extension).flatMap((candidate) => matchesOf(folder, candidate));
  const [found, ...others] = filesOf('.wasm').map((path) => readPair(path, name));
  if (!found) {
    const [abiPath] = filesOf('.abi');
    if (abiPath) throw new OribiError('not_found', `${abiPath} has no ${name}.wasm beside it`);
    return undefined;
  }
  const rival = others.find((other) => digestOf(other) !== digestOf(found));
  if (!rival) return found;
  throw new OribiError(
    'invalid_argument',
    `${folder} has two builds of ${name} that differ, ${found.path} and ${rival.path}: remove one, or name the folder that holds the other`,
  );
}

/** Finds the standard contracts, flat or in a folder each. Only `eosio.system` must be there. */
export function readSystemFolder(path: string): SystemFolder {
  const system = findContract(path, 'eosio.system');
  if (!system) {
    const tried = candidatesFor('eosio.system', '.wasm').map((candidate) => join(...candidate));
    throw new OribiError(
      'not_found',
      `${path} has no built system contract. It needs one of these, with eosio.system.abi beside it: ${tried.join(', ')}`,
    );
  }
  const companions: Partial<Record<CompanionName, FoundContract>> = {};
  for (const name of COMPANIONS) {
    const found = findContract(path, name);
    if (found) companions[name] = found;
  }
  const digests = Object.entries({ system, ...companions }).map(([name, found]) => `${name} ${digestOf(found)}`);
  return { path, system, companions, digest: sha256Hex(new TextEncoder().encode(digests.join())) };
}
