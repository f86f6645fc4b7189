import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, compare, divide, fromInteger, multiply, subtract } from '../src/math/float-arithmetic.ts';
import { BINARY128, BINARY32, BINARY64, convert, isNan } from '../src/math/float-format.ts';
import { formatFloat } from '../src/math/float-text.ts';
import { roundToInteger } from '../src/math/float-to-integer.ts';

// The code serves every width alike, so the CPU's doubles can vouch for it.
const bitsOf = (value) => new BigUint64Array(Float64Array.of(value).buffer)[0];
const valueOf = (bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0];
const doubles = fc.oneof(
  fc.double(),
  fc.double({ min: 1, max: 1e17 }),
  fc.double({ min: -1e-300, max: 1e-300 }),
  fc.integer(),
);
const holds = (...property) => fc.assert(fc.property(...property), { seed: 1, numRuns: 2000 });

test.each([
  ['add', add, (a, b) => a + b],
  ['subtract', subtract, (a, b) => a - b],
  ['multiply', multiply, (a, b) => a * b],
  ['divide', divide, (a, b) => a / b],
])('%s rounds as the CPU does', (_, soft, native) => {
  holds(doubles, doubles, (a, b) => Object.is(valueOf(soft(BINARY64, bitsOf(a), bitsOf(b))), native(a, b)));
});

test('comparison and conversion agree with the CPU', () => {
  holds(doubles, doubles, (a, b) => {
    fc.pre(!Number.isNaN(a) && !Number.isNaN(b));
    return compare(BINARY64, bitsOf(a), bitsOf(b)) === (a < b ? -1 : a > b ? 1 : 0);
  });
  holds(doubles, (value) => {
    const single = convert(BINARY128, BINARY32, convert(BINARY64, BINARY128, bitsOf(value)));
    return Object.is(valueOf(convert(BINARY32, BINARY64, single)), Math.fround(value));
  });
  holds(fc.bigInt(-(2n ** 127n), 2n ** 128n), (value) => valueOf(fromInteger(BINARY64, value)) === Number(value));
});

test('a NaN that loses its payload stays a NaN', () => {
  expect(isNan(BINARY32, convert(BINARY128, BINARY32, BINARY128.infinity | 1n))).toBe(true);
});

test.each([
  [2.5, 'signed', 2n],
  [-3.5, 'signed', -4n],
  [2147483647.5, 'signed', -(2n ** 31n)],
  [-0.5, 'unsigned', 0n],
  [-0.6, 'unsigned', -1n],
])('%d becomes the %s integer %s', (value, signedness, integer) => {
  expect(roundToInteger(BINARY64, bitsOf(value), 32, signedness)).toBe(integer);
});

test('17 digits read back as the same double', () => {
  holds(doubles, (value) => {
    fc.pre(Number.isFinite(value));
    const text = formatFloat(BINARY64, bitsOf(value), 16);
    return /^-?\d\.\d{16}e[+-]\d{2,3}$/.test(text) && Object.is(Number(text), value);
  });
});

test.each([
  [1048576.5, '1.048576e+06'],
  [1048577.5, '1.048578e+06'],
  [9999999.5, '1.000000e+07'],
  [-Infinity, '-inf'],
])('%d prints as C prints it, a tie going to the even digit', (value, text) => {
  expect(formatFloat(BINARY64, bitsOf(value), 6)).toBe(text);
});
