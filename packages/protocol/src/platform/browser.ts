import { p256 } from '@noble/curves/nist.js';
import { ripemd160 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { unzlibSync, zlibSync } from 'fflate';
import { OribiError } from '../failure.ts';
import type { Platform } from './platform.ts';

const ADLER_MODULUS = 65_521;

/** fflate does not check the sum that ends a zlib stream. */
function endsWithSumOf(stream: Uint8Array, inflated: Uint8Array): boolean {
  let [low, high] = [1, 0];
  for (const byte of inflated) {
    low = (low + byte) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  return parseInt(bytesToHex(stream.subarray(-4)), 16) === high * 2 ** 16 + low;
}

export const platform: Platform = {
  sha256: (bytes) => sha256(bytes),
  sha256Hex: (bytes) => bytesToHex(sha256(bytes)),
  sha256Text: (bytes) => String.fromCharCode(...sha256(bytes)),
  ripemd160: (bytes) => ripemd160(bytes),
  toHex: (bytes) => bytesToHex(bytes),
  fromHex: (text) => (text.length % 2 === 0 && /^[0-9a-f]*$/i.test(text) ? hexToBytes(text) : undefined),
  allocate: (sizeBytes) => new Uint8Array(sizeBytes),
  deflate: (bytes) => zlibSync(bytes),
  inflate(bytes, maxBytes) {
    const inflated = unzlibSync(bytes, { out: new Uint8Array(maxBytes + 1) });
    if (inflated.length > maxBytes) throw new RangeError(`it inflates past ${maxBytes} bytes`);
    if (!endsWithSumOf(bytes, inflated)) throw new OribiError('invalid_file', 'its checksum is wrong');
    return inflated;
  },
  loadP256: () => p256,
  loadSecp256k1: () => undefined,
  loadWasmSecp256k1: () => undefined,
};
