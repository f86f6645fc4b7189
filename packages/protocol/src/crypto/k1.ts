import { platform } from '#platform';
import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import * as noble from '@noble/secp256k1';
import { concatBytes } from '../bytes.ts';
import { refuse } from '../error.ts';
import type { NativeSecp256k1, WasmSecp256k1 } from '../platform/platform.ts';
import { type Curve, RECOVERY_BASE } from './curve.ts';

/** The chain takes a K1 signature only if r and s each need exactly 32 bytes as signed numbers. */
export function isCanonical(rs: Uint8Array): boolean {
  const fills32Bytes = (at: number): boolean => rs[at]! < 0x80 && (rs[at] !== 0 || rs[at + 1]! >= 0x80);
  return fills32Bytes(0) && fills32Bytes(32);
}

/** About half of all nonces give a canonical signature, so we count through them. */
function signCanonically(attempt: (entropy: Uint8Array) => { signature: Uint8Array; recid: number }): Uint8Array {
  // From the platform's pool: native code makes V8 give an array of its own a new place outside the heap.
  const entropy = platform.allocate(32).fill(0);
  for (; ; entropy[0]!++) {
    const { signature, recid } = attempt(entropy);
    if (isCanonical(signature)) return concatBytes(Uint8Array.of(RECOVERY_BASE + recid), signature);
  }
}

export function nativeK1(library: NativeSecp256k1): Curve {
  return {
    publicPoint: (secret) => library.publicKeyCreate(secret, true, platform.allocate(33)),
    sign: (digest, secret) =>
      signCanonically((data) => library.ecdsaSign(digest, secret, { data }, platform.allocate(64))),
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

export function wasmK1(library: WasmSecp256k1): Curve {
  return {
    publicPoint: (secret) => library.pointFromScalar(secret, true)!,
    sign: (digest, secret) =>
      signCanonically((entropy) => {
        const { signature, recoveryId } = library.signRecoverable(digest, secret, entropy);
        return { signature, recid: recoveryId };
      }),
    recover(digest, recovery, rs) {
      // Numbers 2 and 3 put the nonce's point at r + n, and the library wrongly demands one at r too. No signer meets
      // them by chance, but anyone can craft them, and all nodes must agree on the result.
      if (recovery >= 2) return portableK1().recover(digest, recovery, rs);
      return library.recover(digest, rs, recovery, true) ?? refuse('assert_exception', 'no key fits this K1 signature');
    },
  };
}

/** What does the arithmetic of K1 keys. All give the same results, and each is slower than the one before. */
export type K1Backend = 'native' | 'webassembly' | 'javascript';

let chosen: { readonly backend: K1Backend; readonly curve: Curve } | undefined;

/** Each is loaded only if the one before it is missing. */
function choose(): NonNullable<typeof chosen> {
  const native = platform.loadSecp256k1();
  if (native) return { backend: 'native', curve: nativeK1(native) };
  const wasm = platform.loadWasmSecp256k1();
  return wasm ? { backend: 'webassembly', curve: wasmK1(wasm) } : { backend: 'javascript', curve: portableK1() };
}

export const k1 = (): Curve => (chosen ??= choose()).curve;
export const k1Backend = (): K1Backend => (chosen ??= choose()).backend;
