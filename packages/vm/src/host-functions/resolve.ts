import { type FeatureName, quoted, refuse } from '@oribi/protocol';
import { HOST_MODULE } from '../instrument/layout.ts';
import { formatSignature, type Import, sameSignature } from '../module/types.ts';
import { actionFunctions } from './action.ts';
import { assertionFunctions } from './assertions.ts';
import { authorizationFunctions } from './authorization.ts';
import { blsFunctions } from './bls.ts';
import { consoleFunctions } from './console.ts';
import { cryptoPrimitiveFunctions } from './crypto-primitives.ts';
import type { HostFunction } from './define.ts';
import { float128Functions } from './float128.ts';
import { describeUnknownImport } from './foreign.ts';
import { hashFunctions } from './hashes.ts';
import { indexFunctions } from './indexes.ts';
import { int128Functions } from './int128.ts';
import { keyRecoveryFunctions } from './key-recovery.ts';
import { memoryFunctions } from './memory.ts';
import { permissionFunctions } from './permissions.ts';
import { privilegedFunctions } from './privileged.ts';
import { rowFunctions } from './rows.ts';
import { systemFunctions } from './system.ts';
import { transactionFunctions } from './transaction.ts';

const FAMILIES = [
  actionFunctions,
  assertionFunctions,
  authorizationFunctions,
  blsFunctions,
  consoleFunctions,
  cryptoPrimitiveFunctions,
  float128Functions,
  hashFunctions,
  indexFunctions,
  int128Functions,
  keyRecoveryFunctions,
  memoryFunctions,
  permissionFunctions,
  privilegedFunctions,
  rowFunctions,
  systemFunctions,
  transactionFunctions,
];

let byName: ReadonlyMap<string, HostFunction> | undefined;

export function hostFunctions(): ReadonlyMap<string, HostFunction> {
  return (byName ??= new Map(FAMILIES.flatMap((family) => Object.entries(family()))));
}

/** The names that a contract may import, in order. */
export function allowedHostFunctions(hasFeature: (feature: FeatureName) => boolean): string[] {
  return [...hostFunctions()].flatMap(([name, { feature }]) => (!feature || hasFeature(feature) ? [name] : [])).sort();
}

/** The host function that an import asks for. */
export function resolveImport({ module, name, signature }: Import): HostFunction {
  const fail = (reason: string): never =>
    refuse('wasm_serialization_error', `the import ${quoted(`${module}.${name}`)} ${reason}`);
  if (module !== HOST_MODULE) fail(`is not from ${HOST_MODULE}, where all host functions are`);
  const found = hostFunctions().get(name) ?? fail(describeUnknownImport(name));
  if (!sameSignature(signature, found.signature)) {
    fail(`is declared as ${formatSignature(signature)}, and must be ${formatSignature(found.signature)}`);
  }
  return found;
}
