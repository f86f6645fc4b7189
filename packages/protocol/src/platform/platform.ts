import type { p256 } from '@noble/curves/nist.js';

/** The part of libsecp256k1's binding that we call. */
export interface NativeSecp256k1 {
  publicKeyCreate(secret: Uint8Array, compressed: true, output: Uint8Array): Uint8Array;
  ecdsaSign(
    digest: Uint8Array,
    secret: Uint8Array,
    options: { data: Uint8Array },
    output: Uint8Array,
  ): { signature: Uint8Array; recid: number };
  ecdsaRecover(rs: Uint8Array, recovery: number, digest: Uint8Array, compressed: true, output: Uint8Array): Uint8Array;
}

/** The part of tiny-secp256k1, which is libsecp256k1 in WebAssembly, that we call. */
export interface WasmSecp256k1 {
  pointFromScalar(secret: Uint8Array, compressed: true): Uint8Array | null;
  signRecoverable(
    digest: Uint8Array,
    secret: Uint8Array,
    entropy: Uint8Array,
  ): { signature: Uint8Array; recoveryId: number };
  recover(digest: Uint8Array, rs: Uint8Array, recovery: number, compressed: true): Uint8Array | null;
}

/** What Node does natively, and a browser in JavaScript. Both give the same results. */
export interface Platform {
  readonly sha256: (bytes: Uint8Array) => Uint8Array;
  readonly sha256Hex: (bytes: Uint8Array) => string;
  /** A character to a byte. */
  readonly sha256Text: (bytes: Uint8Array) => string;
  readonly ripemd160: (bytes: Uint8Array) => Uint8Array;
  readonly toHex: (bytes: Uint8Array) => string;
  /** Undefined unless `text` is whole pairs of hex digits. */
  readonly fromHex: (text: string) => Uint8Array | undefined;
  /** Bytes whose content is yet to be written. */
  readonly allocate: (sizeBytes: number) => Uint8Array;
  readonly deflate: (bytes: Uint8Array) => Uint8Array;
  /** Throws on a broken stream, and as soon as the output passes `maxBytes`. */
  readonly inflate: (bytes: Uint8Array, maxBytes: number) => Uint8Array;
  readonly loadP256: () => typeof p256;
  readonly loadSecp256k1: () => NativeSecp256k1 | undefined;
  readonly loadWasmSecp256k1: () => WasmSecp256k1 | undefined;
}
