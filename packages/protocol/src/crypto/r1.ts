import { platform } from '#platform';
import { concatBytes } from '../bytes.ts';
import { type Curve, RECOVERY_BASE } from './curve.ts';

export const r1: Curve = {
  publicPoint: (secret) => platform.loadP256().getPublicKey(secret),
  sign(digest, secret) {
    const signed = platform.loadP256().sign(digest, secret, { prehash: false, format: 'recovered', lowS: true });
    signed[0]! += RECOVERY_BASE;
    return signed;
  },
  recover: (digest, recovery, rs) =>
    platform.loadP256().recoverPublicKey(concatBytes(Uint8Array.of(recovery), rs), digest, { prehash: false }),
};

export function isR1Point(compressed: Uint8Array): boolean {
  return platform.loadP256().utils.isValidPublicKey(compressed, true);
}

export const hasHighS = (rs: Uint8Array): boolean => platform.loadP256().Signature.fromBytes(rs).hasHighS();
