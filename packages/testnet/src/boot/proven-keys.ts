import {
  type BlsPrivateKey,
  type BlsPublicKey,
  type BlsSignature,
  formatBlsPublicKey,
  formatBlsSignature,
  type Name,
} from '@oribi/protocol';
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
