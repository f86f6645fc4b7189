import { pow } from '@noble/curves/abstract/modular.js';
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { concatBytes } from '@oribi/protocol';

const K1_PRIME = 2n ** 256n - 2n ** 32n - 977n;
const UNCOMPRESSED = /* @__PURE__ */ Uint8Array.of(4);

/** All big-endian. The result is as long as the modulus, and zero if the modulus is. */
export function modularPower(base: Uint8Array, exponent: Uint8Array, modulus: Uint8Array): Uint8Array {
  const divisor = bytesToNumberBE(modulus);
  const power = divisor <= 1n ? 0n : pow(bytesToNumberBE(base) % divisor, bytesToNumberBE(exponent), divisor);
  return numberToBytesBE(power, modulus.length);
}

/** Adds y to a point that is known to be on secp256k1. */
export function uncompressK1(compressed: Uint8Array): Uint8Array {
  const x = compressed.subarray(1);
  const root = pow(bytesToNumberBE(x) ** 3n + 7n, (K1_PRIME + 1n) / 4n, K1_PRIME);
  const y = Number(root & 1n) === (compressed[0]! & 1) ? root : K1_PRIME - root;
  return concatBytes(UNCOMPRESSED, x, numberToBytesBE(y, x.length));
}
