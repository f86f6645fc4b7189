// BLS12-381 in nodeos's encoding: a number is little-endian, and a point is its affine x and then its y, or all zeros
// for infinity. The library loads when the first of these functions is called.
import { concatBytes, fromHex } from '../bytes.ts';
import { compute, holds, parse } from './mcl.ts';

export const FP_BYTES = 48;
export const SCALAR_BYTES = 32;
export const GT_BYTES = 12 * FP_BYTES;

/** As many pairs as mcl's Miller loop takes in one pass. */
const PAIRS_AT_ONCE = 16;

type GroupName = 'G1' | 'G2';

/** A point in mcl's own form. It lies on the curve, but not necessarily in the subgroup. */
export type Point<Name extends GroupName> = Uint8Array & { readonly group: Name };
export type G1Point = Point<'G1'>;
export type G2Point = Point<'G2'>;

/** From bytes to mcl's form, for any number of field elements. Undefined if one is not below the modulus. */
function readElements(bytes: Uint8Array): Uint8Array | undefined {
  const elements = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at += FP_BYTES) {
    const element = parse('mclBnFp_deserialize', FP_BYTES, bytes.subarray(at, at + FP_BYTES));
    if (!element) return undefined;
    elements.set(element, at);
  }
  return elements;
}

function writeElements(elements: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(elements.length);
  for (let at = 0; at < bytes.length; at += FP_BYTES) {
    bytes.set(compute('mclBnFp_serialize', FP_BYTES, FP_BYTES, elements.subarray(at, at + FP_BYTES)), at);
  }
  return bytes;
}

export class Group<Name extends GroupName> {
  constructor(
    private readonly name: Name,
    readonly coordinateBytes: number,
  ) {}

  get pointBytes(): number {
    return 2 * this.coordinateBytes;
  }

  zero(): Point<Name> {
    return new Uint8Array(3 * this.coordinateBytes) as Point<Name>;
  }

  /** Undefined unless the bytes are a point of the curve. Like nodeos's reader, it does not check the subgroup. */
  decode(bytes: Uint8Array): Point<Name> | undefined {
    if (bytes.length !== this.pointBytes) return undefined;
    const point = this.zero();
    if (bytes.every((byte) => byte === 0)) return point;
    const coordinates = readElements(bytes);
    if (!coordinates) return undefined;
    point.set(coordinates);
    point.set(compute('mclBnFp_setInt32', FP_BYTES, 1), this.pointBytes);
    return holds(`mclBn${this.name}_isValid`, point) ? point : undefined;
  }

  encode(point: Point<Name>): Uint8Array {
    if (this.isZero(point)) return new Uint8Array(this.pointBytes);
    return writeElements(this.make('normalize', point).subarray(0, this.pointBytes));
  }

  isZero(point: Point<Name>): boolean {
    return holds(`mclBn${this.name}_isZero`, point);
  }

  isInSubgroup(point: Point<Name>): boolean {
    return holds(`mclBn${this.name}_isValidOrder`, point);
  }

  add(left: Point<Name>, right: Point<Name>): Point<Name> {
    return this.make('add', left, right);
  }

  negate(point: Point<Name>): Point<Name> {
    return this.make('neg', point);
  }

  /** Right only for a point of the subgroup. The scalar has up to 64 bytes, and is reduced by the subgroup's order. */
  multiply(point: Point<Name>, scalar: Uint8Array): Point<Name> {
    return this.make('mul', point, compute('mclBnFr_setLittleEndianMod', SCALAR_BYTES, scalar, scalar.length));
  }

  /** Right for any points of the curve, which mcl's faster products are not. The scalars lie end to end. */
  weightedSum(points: readonly Point<Name>[], scalars: Uint8Array): Point<Name> {
    let sum = this.zero();
    for (let bit = 8 * SCALAR_BYTES - 1; bit >= 0; bit--) {
      sum = this.make('dbl', sum);
      for (const [index, point] of points.entries()) {
        if ((scalars[index * SCALAR_BYTES + (bit >> 3)]! >> (bit & 7)) & 1) sum = this.add(sum, point);
      }
    }
    return sum;
  }

  /** RFC 9380's map of one coordinate, with the cofactor cleared. Undefined if the bytes are not a coordinate. */
  map(coordinate: Uint8Array): Point<Name> | undefined {
    const element = coordinate.length === this.coordinateBytes ? readElements(coordinate) : undefined;
    const map = this.name === 'G1' ? 'mclBnFp_mapToG1' : 'mclBnFp2_mapToG2';
    return element && (compute(map, 3 * this.coordinateBytes, element) as Point<Name>);
  }

  /** RFC 9380's `hash_to_curve` with SHA-256, under a domain separation tag. */
  hash(message: Uint8Array, tag: Uint8Array): Point<Name> {
    return this.make('hashAndMapToWithDst', message, message.length, tag, tag.length);
  }

  private make(operation: string, ...args: (Uint8Array | number)[]): Point<Name> {
    return compute(`mclBn${this.name}_${operation}`, 3 * this.coordinateBytes, ...args) as Point<Name>;
  }
}

export const G1 = /* @__PURE__ */ new Group('G1', FP_BYTES);
export const G2 = /* @__PURE__ */ new Group('G2', 2 * FP_BYTES);

/** The curve's standard defines it, and mcl does not have it. */
const G1_GENERATOR =
  'bbc622db0af03afbef1a7af93fe8556c58ac1b173f3a4ea105b974974f8c68c30faca94f8c63952694d79731a7d3f117' +
  'e1e7c5462923aa0ce48a88a244c73cd0edb3042ccb18db00f60ad0d595e0f5fce48a1d74ed309ea0f1a0aae381f4b308';

export const g1Generator = (): G1Point => G1.decode(fromHex(G1_GENERATOR))!;

export type Pair = readonly [G1Point, G2Point];

function pairingProduct(pairs: readonly Pair[]): Uint8Array {
  const finite = pairs.filter(([g1, g2]) => !G1.isZero(g1) && !G2.isZero(g2));
  let product = compute('mclBnGT_setInt32', GT_BYTES, 1);
  for (let at = 0; at < finite.length; at += PAIRS_AT_ONCE) {
    const part = finite.slice(at, at + PAIRS_AT_ONCE);
    const [g1s, g2s] = [concatBytes(...part.map(([g1]) => g1)), concatBytes(...part.map(([, g2]) => g2))];
    product = compute(
      'mclBnGT_mul',
      GT_BYTES,
      product,
      compute('mclBn_millerLoopVec', GT_BYTES, g1s, g2s, part.length),
    );
  }
  return compute('mclBn_finalExp', GT_BYTES, product);
}

/** The product of the pairings of all the pairs, as twelve field elements. */
export const pairing = (pairs: readonly Pair[]): Uint8Array => writeElements(pairingProduct(pairs));

export const pairingIsOne = (pairs: readonly Pair[]): boolean => holds('mclBnGT_isOne', pairingProduct(pairs));

/** The remainder of a number of up to 96 bytes by the field's modulus. */
export const fpMod = (number: Uint8Array): Uint8Array =>
  writeElements(compute('mclBnFp_setLittleEndianMod', FP_BYTES, number, number.length));

const readFp = (bytes: Uint8Array): Uint8Array | undefined =>
  bytes.length === FP_BYTES ? readElements(bytes) : undefined;

export function fpMultiply(left: Uint8Array, right: Uint8Array): Uint8Array | undefined {
  const [a, b] = [readFp(left), readFp(right)];
  return a && b && writeElements(compute('mclBnFp_mul', FP_BYTES, a, b));
}

/** mcl takes no exponent longer than a field element, so a longer one is worked through in pieces, from the top. */
export function fpPower(base: Uint8Array, exponent: Uint8Array): Uint8Array | undefined {
  const element = readFp(base);
  if (!element) return undefined;
  const power = (of: Uint8Array, by: Uint8Array): Uint8Array =>
    compute('mclBnFp_powArray', FP_BYTES, of, by, by.length);
  const shift = concatBytes(new Uint8Array(SCALAR_BYTES), Uint8Array.of(1));
  let result = compute('mclBnFp_setInt32', FP_BYTES, 1);
  for (let piece = Math.ceil(exponent.length / SCALAR_BYTES) - 1; piece >= 0; piece--) {
    const digits = exponent.subarray(piece * SCALAR_BYTES, (piece + 1) * SCALAR_BYTES);
    result = compute('mclBnFp_mul', FP_BYTES, power(result, shift), power(element, digits));
  }
  return writeElements(result);
}
