// The expected values follow from the source of fc and Boost. fixtures/recordings/loose-inputs.jsonl has nodeos's own.
import { describe, expect, test } from 'vitest';
import { abiFromJson, AbiSerializer, ChainError, toHex, variant } from '../src/index.ts';

const REFUSED = Symbol('refused');
function outcome(convert, json) {
  try {
    return convert(variant.parse(json));
  } catch (error) {
    if (error instanceof ChainError) return REFUSED;
    throw error;
  }
}

describe.each([
  [
    'a uint32',
    variant.toUint(32),
    { null: 0, true: 1, 2.9: 2, '-1': 2 ** 32 - 1, '"-1"': 2 ** 32 - 1, '"+07"': 7, '1000000000000000001': 2808348673 },
    ['""', '"1.0"', '" 1"', '"0x1"', '"true"', '[]', '{}', '1e3', '1e+21', '18446744073709551616'],
  ],
  [
    'an int64',
    variant.toInt64,
    { '18446744073709551615': -1n, '"-9223372036854775808"': -(2n ** 63n), '-2.9': -2n },
    ['"18446744073709551615"', '-9223372036854775809'],
  ],
  [
    'a flag',
    variant.toBool,
    { null: false, '0.0': false, 0.5: true, '1000000000000000000': true, '"false"': false },
    ['"1"', '"0"', '""', '"True"', '"1000000000000000000"'],
  ],
  [
    'text',
    variant.toText,
    { null: '', false: 'false', '1.0': '1.00000000000000000', '9007199254740993': '9007199254740993', '1e3': '1e3' },
    ['[]', '{}'],
  ],
  ['a name', variant.toName, { '"12345"': '12345' }, ['12345', 'null', 'true']],
  ['a checksum', (value) => variant.toChecksum(value, 2), { '"AB"': 'ab00', '"010203"': '0102' }, ['"abc"', 'null']],
  [
    'a time in seconds',
    variant.toTimeSec,
    {
      '"1970-01-02T00:00:01.999"': 86_401,
      '"1970-1-1T25:1"': 90_060,
      '"1970-Feb-01T0"': 31 * 86_400,
      '"19700101T000102"': 62,
      '"2106-02-07T06:28:17"': 1,
    },
    ['"1970-01-01 00:00:02"', '"1970-01-01T00:00:02Z"', '"1970-01-01T00:00:02.000Z"', '"1970-01-01T00:00:02+01:00"'],
  ],
  [
    'a time in milliseconds',
    variant.toTimeMs,
    { '"1970-01-01T00:00:01.5"': 1500n, '"1970-01-01T00:00:00.0001"': 9001n },
    ['"1970-01-01T00:00:01.000000Z"', '"1970-01-01"', '"2021-02-29T00:00:00"', 'null', '5'],
  ],
])('%s', (_, convert, taken, refused) => {
  test.each(Object.entries(taken))('is read from %s', (json, value) => expect(outcome(convert, json)).toBe(value));
  test.each(refused)('is not read from %s', (json) => expect(outcome(convert, json)).toBe(REFUSED));
});

test('numbers inside text are left alone where others need their spelling', () => {
  const json = String.raw`{"1.5": ["a\"1.5\\", 9007199254740993, 7]}`;
  expect(variant.parse(json)).toEqual({ 1.5: ['a"1.5\\', 9007199254740993n, 7] });
});

const abi = new AbiSerializer(abiFromJson({ version: 'eosio::abi/1.2' }));

test.each([
  ['bool', '2', '02'],
  ['bool', '"true"', REFUSED],
  ['uint8', '257', '01'],
  ['int16', '"-2"', 'feff'],
  ['uint64', '-1', 'ff'.repeat(8)],
  ['uint128', '1', `01${'00'.repeat(15)}`],
  ['int128', '1', REFUSED],
  ['int128', '-1', 'ff'.repeat(16)],
  ['float32', 'true', '0000803f'],
  ['float64', '5e-1', '000000000000e03f'],
  ['string', 'null', '00'],
  ['name', '12345', REFUSED],
  ['checksum160', '"ab"', 'ab'.padEnd(40, '0')],
  ['time_point', '"1970-01-01T00:00:00.001"', 'e803000000000000'],
  ['block_timestamp_type', '"2000-01-01T00:00:01.500"', '03000000'],
  ['uint8[]', 'null', REFUSED],
])('action data of type %s, given as %s', (type, json, hex) => {
  expect(outcome((value) => toHex(abi.encodeVariant(type, value)), json)).toBe(hex);
});
