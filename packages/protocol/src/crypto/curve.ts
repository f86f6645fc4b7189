/** A compact signature is one byte that tells which of four keys signed, then r and s. */
export const COMPACT_SIGNATURE_BYTES = 65;
/** The first byte of a compact signature is this plus the recovery number; older signers start from 27. */
export const RECOVERY_BASE = 31;

export interface Curve {
  /** The compressed point; throws if `secret` is out of range. */
  publicPoint(secret: Uint8Array): Uint8Array;
  /** A compact signature that the chain accepts, the same every time. */
  sign(digest: Uint8Array, secret: Uint8Array): Uint8Array;
  /** The compressed point; throws if no key fits. */
  recover(digest: Uint8Array, recovery: number, rs: Uint8Array): Uint8Array;
}
