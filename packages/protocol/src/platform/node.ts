import { hash } from 'node:crypto';
import { createRequire } from 'node:module';
import { deflateSync, inflateSync } from 'node:zlib';
import { loadP256 } from './load-p256.cjs';
import type { NativeSecp256k1, Platform, WasmSecp256k1 } from './platform.ts';

const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Through a string the digest lands in Node's pool, which costs far less than a buffer of its own. */
function digestOf(algorithm: string, bytes: Uint8Array): Uint8Array {
  const text = hash(algorithm, bytes, 'binary');
  const digest = Buffer.allocUnsafe(text.length);
  for (let index = 0; index < text.length; index++) digest[index] = text.charCodeAt(index);
  return digest;
}

/** For a package that stays outside the bundle, since it reads files of its own, and that we can do without. */
function tryRequire(name: string): unknown {
  try {
    return createRequire(import.meta.url)(name);
  } catch {
    return undefined;
  }
}

export const platform: Platform = {
  sha256: (bytes) => digestOf('sha256', bytes),
  sha256Hex: (bytes) => hash('sha256', bytes, 'hex'),
  sha256Text: (bytes) => hash('sha256', bytes, 'binary'),
  ripemd160: (bytes) => digestOf('ripemd160', bytes),
  toHex: (bytes) => asBuffer(bytes).toString('hex'),
  fromHex(text) {
    const bytes = Buffer.from(text, 'hex');
    // Node stops at the first bad pair, and reads only the low byte of a wide character.
    return bytes.length * 2 === text.length && Buffer.byteLength(text) === text.length ? bytes : undefined;
  },
  allocate: (sizeBytes) => Buffer.allocUnsafe(sizeBytes),
  deflate: (bytes) => deflateSync(bytes),
  // A copy, since even a short result is a view that keeps zlib's 16 KiB chunk alive.
  inflate: (bytes, maxBytes) => Buffer.from(inflateSync(bytes, { maxOutputLength: maxBytes })),
  loadP256,
  loadSecp256k1: () => tryRequire('secp256k1/bindings') as NativeSecp256k1 | undefined,
  loadWasmSecp256k1: () => tryRequire('tiny-secp256k1') as WasmSecp256k1 | undefined,
};
