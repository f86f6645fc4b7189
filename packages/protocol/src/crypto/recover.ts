import { ChainError, refuse } from '../error.ts';
import { COMPACT_SIGNATURE_BYTES, RECOVERY_BASE } from './curve.ts';
import { isCanonical, k1 } from './k1.ts';
import { formatPublicKey, type PublicKey, publicKeyOfPoint, webAuthnKey } from './public-key.ts';
import { hasHighS, r1 } from './r1.ts';
import { type Signature, signatureTypeOf } from './signature.ts';
import { readAssertion } from './webauthn.ts';

export { type K1Backend, k1Backend } from './k1.ts';

const OLD_RECOVERY_BASE = 27;
const COMPACT_END = 1 + COMPACT_SIGNATURE_BYTES;

/**
 * The key that made `signature` over `digest`. Transactions and blocks need canonical K1 signatures;
 * a contract's `recover_key` takes any.
 */
export function recoverKey(
  signature: Signature,
  digest: Uint8Array,
  accept: 'canonical' | 'any' = 'canonical',
): PublicKey {
  const type = signatureTypeOf(signature);
  const header = signature[1]!;
  if (header < (type === 'WA' ? RECOVERY_BASE : OLD_RECOVERY_BASE) || header >= RECOVERY_BASE + 4) {
    refuse('exception', `no key can be recovered from a signature that starts with the byte ${header}`);
  }
  const recovery = (header - OLD_RECOVERY_BASE) & 3;
  const rs = signature.subarray(2, COMPACT_END);
  try {
    if (type === 'K1') {
      if (accept === 'canonical' && !isCanonical(rs)) {
        refuse('assert_exception', 'signature is not canonical: sign again with another nonce until it is');
      }
      return publicKeyOfPoint(type, k1().recover(digest, recovery, rs));
    }
    if (type === 'R1') {
      if (hasHighS(rs)) refuse('exception', 'an R1 signature must have the lower of its two s values');
      return publicKeyOfPoint(type, r1.recover(digest, recovery, rs));
    }
    const { signedDigest, presence, rpId } = readAssertion(signature.subarray(COMPACT_END), digest);
    return webAuthnKey(r1.recover(signedDigest, recovery, rs), presence, rpId);
  } catch (error) {
    if (error instanceof ChainError) throw error;
    refuse(type === 'K1' ? 'assert_exception' : 'exception', `no key fits this ${type} signature`);
  }
}

/** The keys behind a transaction's signatures, in their order. A key may sign only once. */
export function recoverKeys(signatures: readonly Signature[], digest: Uint8Array): PublicKey[] {
  const keys: PublicKey[] = [];
  for (const signature of signatures) {
    const key = recoverKey(signature, digest);
    if (keys.includes(key)) throw new RepeatedSignerError(key);
    keys.push(key);
  }
  return keys;
}

export class RepeatedSignerError extends ChainError {
  constructor(readonly key: PublicKey) {
    super('tx_duplicate_sig', `the key ${formatPublicKey(key)} signed more than once`);
  }
}
