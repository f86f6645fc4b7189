// The curve that nodeos calls alt_bn128, in the encodings of EIP-196 and EIP-197. Undefined means a point is invalid.
import type { WeierstrassPoint } from '@noble/curves/abstract/weierstrass.js';
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { concatBytes } from '@oribi/protocol';
import { loadBn254 } from './load-bn254.cjs';

type Curve = ReturnType<typeof loadBn254>;
type G1 = WeierstrassPoint<bigint>;
type G2 = Curve['G2']['Point']['BASE'];

export const NUMBER_BYTES = 32;
export const G1_BYTES = 2 * NUMBER_BYTES;
export const PAIR_BYTES = 3 * G1_BYTES;

let loaded: Curve | undefined;
const curve = (): Curve => (loaded ??= loadBn254());

const numberAt = (bytes: Uint8Array, position: number): bigint =>
  bytesToNumberBE(bytes.subarray(position * NUMBER_BYTES, (position + 1) * NUMBER_BYTES));

/** All zeros stand for infinity. Any other point has reduced coordinates, and lies on the curve and in its group. */
function checked<Point extends G1 | G2>(make: () => Point): Point | undefined {
  try {
    const point = make();
    if (!point.is0()) point.assertValidity();
    return point;
  } catch {
    return undefined;
  }
}

function readG1(bytes: Uint8Array): G1 | undefined {
  const { Point } = curve().G1;
  return checked(() => Point.fromAffine({ x: numberAt(bytes, 0), y: numberAt(bytes, 1) }));
}

function readG2(bytes: Uint8Array): G2 | undefined {
  const { Point } = curve().G2;
  const x = { c1: numberAt(bytes, 0), c0: numberAt(bytes, 1) };
  const y = { c1: numberAt(bytes, 2), c0: numberAt(bytes, 3) };
  return checked(() => Point.fromAffine({ x, y }));
}

function writeG1(point: G1): Uint8Array {
  const { x, y } = point.toAffine();
  return concatBytes(numberToBytesBE(x, NUMBER_BYTES), numberToBytesBE(y, NUMBER_BYTES));
}

export function addPoints(left: Uint8Array, right: Uint8Array): Uint8Array | undefined {
  const [a, b] = [readG1(left), readG1(right)];
  return a && b && writeG1(a.add(b));
}

export function multiplyPoint(encoded: Uint8Array, scalar: Uint8Array): Uint8Array | undefined {
  const point = readG1(encoded);
  return point && writeG1(point.multiplyUnsafe(bytesToNumberBE(scalar) % curve().fields.Fr.ORDER));
}

/** Whether the pairings of all the pairs multiply to one. */
export function pairingIsOne(encoded: Uint8Array): boolean | undefined {
  const pairs: { g1: G1; g2: G2 }[] = [];
  for (let offset = 0; offset < encoded.length; offset += PAIR_BYTES) {
    const [g1, g2] = [readG1(encoded.subarray(offset)), readG2(encoded.subarray(offset + G1_BYTES))];
    if (!g1 || !g2) return undefined;
    if (!g1.is0() && !g2.is0()) pairs.push({ g1, g2 });
  }
  const { Fp12 } = curve().fields;
  return pairs.length === 0 || Fp12.eql(curve().pairingBatch(pairs), Fp12.ONE);
}
