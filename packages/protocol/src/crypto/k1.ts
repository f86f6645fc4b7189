import { platform } from '#platform';
import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import * as noble from '@noble/secp256k1';
import { concatBytes } from '../bytes.ts';
import type { NativeSecp256k1 } from '../platform/platform.ts';
import { type Curve, RECOVERY_BASE } from './curve.ts';

/** The chain takes a K1 signature only if r and s each need exactly 32 bytes as signed numbers. */
export function isCanonical(rs: Uint8Array): boolean {
  const fills32Bytes = (at: number): boolean => rs[at]! < 0x80 && (rs[at] !== 0 || rs[at + 1]! >= 0x80);
  return fills32Bytes(0) && fills32Bytes(32);
}

/** About half of all nonces give a canonical signature, so we count through them. */
function signCanonically(attempt: (entropy: Uint8Array) => { signature: Uint8Array; recid: number }): Uint8Array {
  const entropy = new Uint8Array(32);
  for (; ; entropy[0]!++) {
    const { signature, recid } = attempt(entropy);
    if (isCanonical(signature)) return concatBytes(Uint8Array.of(RECOVERY_BASE + recid), signature);
  }
}

export function nativeK1(library: NativeSecp256k1): Curve {
  return {
    publicPoint: (secret) => library.publicKeyCreate(secret, true, platform.allocate(33)),
    sign: (digest, secret) => signCanonically((data) => library.ecdsaSign(digest, secret, { data })),
    recover: (digest, recovery, rs) => library.ecdsaRecover(rs, recovery, digest, true, platform.allocate(33)),
  };
}

export function portableK1(): Curve {
  noble.hashes.sha256 = sha256;
  noble.hashes.hmacSha256 = (key, message) => hmac(sha256, key, message);
  return {
    publicPoint: (secret) => noble.getPublicKey(secret),
    sign: (digest, secret) =>
      signCanonically((extraEntropy) => {
        const signed = noble.sign(digest, secret, { prehash: false, format: 'recovered', extraEntropy });
        return { recid: signed[0]!, signature: signed.subarray(1) };
      }),
    recover: (digest, recovery, rs) =>
      noble.recoverPublicKey(concatBytes(Uint8Array.of(recovery), rs), digest, { prehash: false }),
  };
}

let chosen: Curve | undefined;

/** libsecp256k1 wherever its binding loads, since it recovers about 40 times as fast. */
export function k1(): Curve {
  if (chosen) return chosen;
  const library = platform.loadSecp256k1();
  return (chosen = library ? nativeK1(library) : portableK1());
}
