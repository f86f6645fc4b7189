import { Point } from '@noble/secp256k1';
import { platform } from '#platform';
import { fromHex } from '../bytes.ts';
import { keyTypeOf, type PublicKey } from './public-key.ts';

const POINT_END = 1 + 33;
/** A WebAuthn signature shows its user absent (0), present (1) or verified (2). */
const MAX_PRESENCE = 2;

/**
 * Whether some signature recovers to the key. A chain takes any 33 bytes as a key, and people burn accounts with bytes
 * that are no point of the curve, such as the zeros of `EOS1111111111111111111111111111111114T1Anm`.
 */
export function isRecoverableKey(key: PublicKey): boolean {
  const [type, bytes] = [keyTypeOf(key), fromHex(key)];
  if (type === 'WA' && bytes[POINT_END]! > MAX_PRESENCE) return false;
  const curve = type === 'K1' ? Point : platform.loadP256().Point;
  try {
    curve.fromBytes(bytes.subarray(1, POINT_END));
    return true;
  } catch {
    return false;
  }
}
