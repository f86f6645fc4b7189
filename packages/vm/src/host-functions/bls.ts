// Like the other curves' functions, these report bad input by returning -1. Every range must have its exact size.
import { bls12381 } from '@oribi/protocol';
import { charge } from '../runtime/fuel.ts';
import { rangesOf } from './buffers.ts';
import { CALL_FUEL, type HostFunction, hostFunction, type HostFunctions, needing } from './define.ts';
import { deliverExactly, FAILURE, primitive } from './primitive.ts';

type Group<Name extends 'G1' | 'G2'> = bls12381.Group<Name>;

const WIDE_NUMBER_BYTES = 64;

interface GroupFuel {
  readonly add: number;
  readonly map: number;
  readonly sum: number;
  readonly term: number;
}

const FUEL = {
  g1: { add: 40_000, map: 400_000, sum: 800_000, term: 800_000 },
  g2: { add: 60_000, map: 1_500_000, sum: 1_600_000, term: 2_200_000 },
  pairing: 3_000_000,
  pair: 1_200_000,
  fpMod: 5000,
  fpMul: 8000,
  fpExp: 300_000,
} as const;

const ofRanges: typeof primitive = (inputs, fuel, compute) => primitive(inputs, fuel, compute, deliverExactly);

/** A function of two lists with `count` items each, of the given sizes. */
function ofLists(
  itemBytes: readonly [number, number],
  fuel: { base: number; item: number },
  compute: (first: Uint8Array, second: Uint8Array) => Uint8Array | undefined,
): HostFunction {
  return hostFunction(new Array<'i32'>(7).fill('i32'), 'i32', CALL_FUEL.light, (...args) => {
    const count = args.splice(4, 1)[0]! >>> 0;
    const [first, second, target] = rangesOf(args);
    if (count === 0 || first?.length !== count * itemBytes[0] || second?.length !== count * itemBytes[1])
      return FAILURE;
    charge(fuel.base + count * fuel.item);
    return deliverExactly(compute(first, second), target!);
  });
}

function decodeAll<Name extends 'G1' | 'G2'>(
  group: Group<Name>,
  bytes: Uint8Array,
): bls12381.Point<Name>[] | undefined {
  const points: bls12381.Point<Name>[] = [];
  for (let at = 0; at < bytes.length; at += group.pointBytes) {
    const point = group.decode(bytes.subarray(at, at + group.pointBytes));
    if (!point) return undefined;
    points.push(point);
  }
  return points;
}

const groupFunctions = <Name extends 'G1' | 'G2'>(
  name: string,
  group: Group<Name>,
  fuel: GroupFuel,
): HostFunctions => ({
  [`bls_${name}_add`]: ofRanges(2, fuel.add, (left, right) => {
    const [a, b] = [group.decode(left), group.decode(right)];
    return a && b && group.encode(group.add(a, b));
  }),
  [`bls_${name}_map`]: ofRanges(1, fuel.map, (coordinate) => {
    const point = group.map(coordinate);
    return point && group.encode(point);
  }),
  [`bls_${name}_weighted_sum`]: ofLists(
    [group.pointBytes, bls12381.SCALAR_BYTES],
    { base: fuel.sum, item: fuel.term },
    (encoded, scalars) => {
      const points = decodeAll(group, encoded);
      return points && group.encode(group.weightedSum(points, scalars));
    },
  ),
});

function pairing(encodedG1s: Uint8Array, encodedG2s: Uint8Array): Uint8Array | undefined {
  const [g1s, g2s] = [decodeAll(bls12381.G1, encodedG1s), decodeAll(bls12381.G2, encodedG2s)];
  return g1s && g2s && bls12381.pairing(g1s.map((g1, index) => [g1, g2s[index]!]));
}

export const blsFunctions = (): HostFunctions =>
  needing('BLS_PRIMITIVES2', {
    ...groupFunctions('g1', bls12381.G1, FUEL.g1),
    ...groupFunctions('g2', bls12381.G2, FUEL.g2),
    bls_pairing: ofLists(
      [bls12381.G1.pointBytes, bls12381.G2.pointBytes],
      { base: FUEL.pairing, item: FUEL.pair },
      pairing,
    ),
    bls_fp_mod: ofRanges(1, FUEL.fpMod, (number) =>
      number.length === WIDE_NUMBER_BYTES ? bls12381.fpMod(number) : undefined,
    ),
    bls_fp_mul: ofRanges(2, FUEL.fpMul, bls12381.fpMultiply),
    bls_fp_exp: ofRanges(2, FUEL.fpExp, (base, exponent) =>
      exponent.length === WIDE_NUMBER_BYTES ? bls12381.fpPower(base, exponent) : undefined,
    ),
  });
