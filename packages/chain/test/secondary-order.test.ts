import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortableKey } from '../src/state/secondary-order.ts';

const compare = (left, right) => (left < right ? -1 : left > right ? 1 : 0);
const bytesOf = (array) => Buffer.from(array.buffer).toString('latin1');
const words = (value, count) => Array.from({ length: count }, (_, at) => BigInt.asUintN(64, value >> BigInt(64 * at)));
const unsigned = (bits) => fc.bigInt(0n, 2n ** BigInt(bits) - 1n);

test.each([
  ['idx64', unsigned(64), (value) => BigUint64Array.of(value)],
  ['idx128', unsigned(128), (value) => BigUint64Array.from(words(value, 2))],
  ['idx256', unsigned(256), (value) => BigUint64Array.of(...words(value >> 128n, 2), ...words(value, 2))],
  ['idx_double', fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0)), (value) => Float64Array.of(value)],
])('keys of %s sort as their values do', (kind, values, inMemory) => {
  const sortable = (value) => sortableKey(kind, bytesOf(inMemory(value)));
  const agrees = (left, right) => void expect(compare(sortable(left), sortable(right))).toBe(compare(left, right));
  fc.assert(fc.property(values, values, agrees), { seed: 1, numRuns: 500 });
});
