import { contracts } from '@oribi/contracts';
import {
  abiFromJson,
  type Action,
  SYSTEM_ACCOUNT,
  type BlsPrivateKey,
  type BlsPublicKey,
  type BlsSignature,
  formatBlsPublicKey,
  formatBlsSignature,
  type Name,
} from '@oribi/protocol';
import { call, Caller } from '../system/caller.ts';
import { finalizerKeyOf } from './producers.ts';

/** A finalizer's public key, with the proof of possession that a contract asks for. */
export interface ProvenKey {
  readonly key: BlsPublicKey;
  readonly proof: BlsSignature;
}

/** By producer, in place of the keys that everyone knows. */
export type BootFinalizers = ReadonlyMap<Name, ProvenKey>;

const provenKeyOf = (key: BlsPrivateKey): ProvenKey => ({ key: key.publicKey, proof: key.proofOfPossession() });

/** The key and its proof, as the text that `setfinalizer` and `regfinkey` take. */
export function registrationOf(producer: Name, given?: BootFinalizers): [key: string, proof: string] {
  const { key, proof } = given?.get(producer) ?? provenKeyOf(finalizerKeyOf(producer));
  return [formatBlsPublicKey(key), formatBlsSignature(proof)];
}

/** Bios's `setfinalizer`, with a weight of 1 each. */
export function setProvenFinalizers(producers: readonly Name[], keys: BootFinalizers): Action[] {
  const finalizers = producers.map((name) => [name, 1, ...registrationOf(name, keys)]);
  const policy = [Math.floor((producers.length * 2) / 3) + 1, finalizers];
  const bios = new Caller(SYSTEM_ACCOUNT, { abi: abiFromJson(contracts.biosSavanna.abiJson) });
  return bios.as(SYSTEM_ACCOUNT, call('setfinalizer', [policy]));
}
