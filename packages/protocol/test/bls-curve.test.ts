import { bls12_381 as noble } from '@noble/curves/bls12-381.js';
import { bytesToNumberLE, numberToBytesLE } from '@noble/curves/utils.js';
import { expect, test } from 'vitest';
import { bls12381, concatBytes, sha256, utf8Bytes } from '../src/index.ts';

const { G1, G2, g1Generator, pairingIsOne } = bls12381;
const { Fp, Fr } = noble.fields;
const elements = (...numbers) => Uint8Array.from(concatBytes(...numbers.map((number) => numberToBytesLE(number, 48))));
const scalar = (number) => numberToBytesLE(number, 32);

test.each(['NUL_', 'POP_'])('hashes to the curve as another library does, under a tag that ends in %s', (end) => {
  const [message, tag] = [utf8Bytes('a vote'), `BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_${end}`];
  const { x, y } = noble.G2.hashToCurve(message, { DST: tag }).toAffine();
  expect(G2.encode(G2.hash(message, utf8Bytes(tag)))).toEqual(elements(x.c0, x.c1, y.c0, y.c1));
});

test('a scalar moves from one side of a pairing to the other', () => {
  const [secret, point] = [sha256(utf8Bytes('secret')), G2.hash(utf8Bytes('message'), utf8Bytes('tag'))];
  const key = G1.multiply(g1Generator(), secret);
  const { x, y } = noble.G1.Point.BASE.multiply(bytesToNumberLE(secret) % Fr.ORDER).toAffine();
  expect(G1.encode(key)).toEqual(elements(x, y));
  const pairs = (signature) => [
    [key, point],
    [G1.negate(g1Generator()), signature],
  ];
  expect(pairingIsOne(pairs(G2.multiply(point, secret)))).toBe(true);
  expect(pairingIsOne(pairs(point))).toBe(false);
  expect(pairingIsOne(Array.from({ length: 9 }, () => pairs(G2.multiply(point, secret))).flat())).toBe(true);
});

test('a point outside the subgroup is read, and its scalar is not reduced', () => {
  const ofOrderThree = G1.decode(elements(0n, 2n));
  expect(G1.isInSubgroup(ofOrderThree)).toBe(false);
  expect(G1.isInSubgroup(g1Generator())).toBe(true);
  const times = (number) => G1.encode(G1.weightedSum([ofOrderThree], scalar(number)));
  expect(times(Fr.ORDER)).toEqual(elements(0n, 2n));
  expect(times(Fr.ORDER + 1n)).toEqual(elements(0n, Fp.ORDER - 2n));
  expect(times(Fr.ORDER + 2n)).toEqual(elements(0n, 0n));
});

test.each([0n, 1n, 2n ** 256n, 2n ** 512n - 1n])('raises to the power %d', (exponent) => {
  for (const base of [0n, 5n]) {
    expect(bls12381.fpPower(elements(base), numberToBytesLE(exponent, 64))).toEqual(elements(Fp.pow(base, exponent)));
  }
});
