import {
  ChainError,
  type Checksum256,
  messageOf,
  type PackedTransaction,
  type PublicKey,
  recoverKeys,
  type Signature,
} from '@oribi/protocol';

export type Recovered = readonly PublicKey[] | ChainError;

/** Finds the keys behind signatures. It may answer at once, or later and out of order. */
export interface KeyRecovery {
  recover(signatures: readonly Signature[], digest: Uint8Array, done: (result: Recovered) => void): void;
}

/** It never throws, since the other jobs of its batch would then go unanswered. */
export function tryRecoverKeys(signatures: readonly Signature[], digest: Uint8Array): Recovered {
  try {
    return recoverKeys(signatures, digest);
  } catch (error) {
    if (error instanceof ChainError) return error;
    return new ChainError('exception', `key recovery failed unexpectedly: ${messageOf(error)}`);
  }
}

export const inlineRecovery: KeyRecovery = {
  recover: (signatures, digest, done) => done(tryRecoverKeys(signatures, digest)),
};

export function recoverNow(packed: PackedTransaction, chainId: Checksum256): readonly PublicKey[] {
  return recoverKeys(packed.signatures, packed.signingDigest(chainId));
}
