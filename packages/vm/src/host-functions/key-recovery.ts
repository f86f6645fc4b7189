import {
  decode,
  featureNamed,
  formatPublicKey,
  fromHex,
  keyTypeOf,
  type PublicKey,
  publicKeyCodec,
  Reader,
  recoverKey,
  refuse,
  type Signature,
  signatureCodec,
  signatureTypeOf,
} from '@oribi/protocol';
import { anyHost } from '../runtime/current-host.ts';
import { charge } from '../runtime/fuel.ts';
import { memory } from '../runtime/memory.ts';
import { BYTE_FUEL, copyPart, input } from './buffers.ts';
import { CALL_FUEL, hostFunction, type HostFunctions } from './define.ts';

export const RECOVERY_FUEL = { K1: 150_000, R1: 2_000_000, WA: 2_000_000 } as const;

/** A signature's type, its recovery byte, r and s. */
const FIXED_SIGNATURE_BYTES = 66;
const POINT_BYTES = 33;

function requireWebAuthn(error: 'unactivated_signature_type' | 'unactivated_key_type'): void {
  if (anyHost().chain.isFeatureActive(featureNamed('WEBAUTHN_KEY').digest)) return;
  refuse(error, 'WebAuthn keys and signatures need the protocol feature WEBAUTHN_KEY');
}

function checkExtraBytes(signature: Signature): void {
  const reader = new Reader(signature.subarray(FIXED_SIGNATURE_BYTES));
  const extraBytes = reader.bytes().length + reader.bytes().length;
  const limit = anyHost().chain.maxSignatureExtraBytes;
  if (extraBytes > limit) {
    refuse(
      'sig_variable_size_limit_exception',
      `a signature has ${extraBytes} bytes of WebAuthn data, and the limit is ${limit}`,
    );
  }
}

function recover(signature: Signature, digest: Uint8Array, expected?: PublicKey): PublicKey {
  const type = signatureTypeOf(signature);
  if (type === 'WA') requireWebAuthn('unactivated_signature_type');
  if (expected && keyTypeOf(expected) === 'WA') requireWebAuthn('unactivated_key_type');
  if (type === 'WA') checkExtraBytes(signature);
  charge(RECOVERY_FUEL[type]);
  return recoverKey(signature, digest, 'any');
}

function recoverInto(
  digestAt: number,
  signatureAt: number,
  signatureSize: number,
  keyAt: number,
  keySize: number,
): number {
  const [digest, target] = [memory.value(digestAt, 32), memory.span(keyAt, keySize)];
  const key = recover(decode(signatureCodec, input(signatureAt, signatureSize, BYTE_FUEL.unpacked)), digest);
  const packed = fromHex(key);
  // A WebAuthn key has no fixed size, so it may be cut short; the others must fit.
  const isWebAuthn = keyTypeOf(key) === 'WA';
  if (keySize < (isWebAuthn ? POINT_BYTES : packed.length)) {
    const error = isWebAuthn ? 'wasm_execution_error' : 'out_of_range_exception';
    refuse(error, `the recovered key takes ${packed.length} bytes, and the buffer has ${keySize}`);
  }
  copyPart(packed, target);
  return packed.length;
}

function assertRecovers(
  digestAt: number,
  signatureAt: number,
  signatureSize: number,
  keyAt: number,
  keySize: number,
): void {
  const [digest, packedKey] = [memory.value(digestAt, 32), input(keyAt, keySize, BYTE_FUEL.unpacked)];
  const signature = decode(signatureCodec, input(signatureAt, signatureSize, BYTE_FUEL.unpacked));
  const expected = decode(publicKeyCodec, packedKey);
  const key = recover(signature, digest, expected);
  if (key === expected) return;
  // Base58 is quadratic, and a contract chooses how long a WebAuthn key is.
  const signer = keyTypeOf(key) === 'WA' ? 'a WebAuthn key' : formatPublicKey(key);
  refuse('crypto_api_exception', `the signature is by ${signer}, which is not the expected key`);
}

export const keyRecoveryFunctions = (): HostFunctions => ({
  recover_key: hostFunction(['i32', 'i32', 'i32', 'i32', 'i32'], 'i32', CALL_FUEL.light, recoverInto),
  assert_recover_key: hostFunction(['i32', 'i32', 'i32', 'i32', 'i32'], 'void', CALL_FUEL.light, assertRecovers),
});
