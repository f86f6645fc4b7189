import * as wharf from '@wharfkit/antelope';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as p from '../src/index.ts';
import { refusalOf, SEEDED } from './support.ts';

const uint64 = fc.bigInt(0n, 2n ** 64n - 1n);

describe('names', () => {
  test('every 64-bit value is spelled as WharfKit spells it, and reads back', () => {
    fc.assert(
      fc.property(uint64, fc.bigInt(0n, 63n), (bits, shift) => {
        const value = (bits >> shift) << shift;
        const name = p.nameFromBigInt(value);
        expect(name).toBe(String(wharf.Name.from(wharf.UInt64.from(String(value)))));
        expect(p.nameToBigInt(p.parseName(name))).toBe(value);
      }),
      SEEDED,
    );
  });

  test('text order is the order of the values', () => {
    fc.assert(
      fc.property(uint64, uint64, (a, b) => {
        expect(p.compareNames(p.nameFromBigInt(a), p.nameFromBigInt(b))).toBe(Math.sign(Number(a - b)));
      }),
      SEEDED,
    );
  });

  test.each([
    ['Alice', 'it has "A"'],
    ['bob6', 'it has "6"'],
    ['alice\n', 'it has "\\n"'],
    ['abcdefghijklmn', 'it has 14 characters'],
    ['abcdefghijklz', '13th character'],
    ['alice.', 'ends in a dot'],
    [7, 'a name is text'],
  ])('%j is refused: %s', (text, reason) => expect(refusalOf(() => p.parseName(text))).toContain(reason));
});

describe('assets', () => {
  test('they pack and print as in WharfKit', () => {
    const amounts = fc.bigInt(1n - 2n ** 62n, 2n ** 62n - 1n);
    fc.assert(
      fc.property(amounts, fc.nat(18), fc.stringMatching(/^[A-Z]{1,7}$/), (amount, precision, code) => {
        const asset = { amount, symbol: { precision, code } };
        const theirs = wharf.Asset.fromUnits(String(amount), `${precision},${code}`);
        expect(p.formatAsset(asset)).toBe(String(theirs));
        expect(p.toHex(p.encode(p.codecs.asset, asset))).toBe(wharf.Serializer.encode({ object: theirs }).hexString);
        expect(p.parseAsset(String(theirs))).toEqual(asset);
      }),
      SEEDED,
    );
  });

  test('an amount under one keeps its sign', () => expect(p.formatAsset(p.parseAsset('-0.05 X'))).toBe('-0.05 X'));

  test.each([
    ['1.0SYS', 'not an asset'],
    ['1,5 SYS', 'not an asset'],
    ['1. SYS', 'not an asset'],
    ['1.0 sys', 'capital letters'],
    ['1 TOOLONGX', '1 to 7'],
    ['4611686018427387904 SYS', 'the limit is 4611686018427387903'],
    ['0.0000000000000000001 SYS', '19 decimals'],
  ])('%j is refused: %s', (text, reason) => expect(refusalOf(() => p.parseAsset(text))).toContain(reason));
});

describe('times', () => {
  test('slots and seconds print as in WharfKit, and read back', () => {
    fc.assert(
      fc.property(fc.nat(2 ** 32 - 1), (ticks) => {
        expect(p.formatSlot(ticks)).toBe(String(wharf.BlockTimestamp.from(ticks)));
        expect(p.formatTimeSec(ticks)).toBe(String(wharf.TimePointSec.from(ticks)));
        expect(p.slotAt(p.parseTimeMs(p.formatSlot(ticks)))).toBe(ticks);
        expect(p.parseTimeSec(p.formatTimeSec(ticks))).toBe(ticks);
      }),
      SEEDED,
    );
  });

  test.each(['2021-02-29T00:00:00', '2020-01-01', '2020-01-01T24:00:00', '2020-01-01T00:00:00+01:00', 5])(
    '%j is refused',
    (text) => expect(refusalOf(() => p.parseTimeMs(text))).toContain('not a UTC time'),
  );
});

describe('genesis', () => {
  // The id that every nodeos 2 to 5 without a genesis file reports.
  const DEFAULT_ID = '8a34ec7df1b8cd06ff4a8abbaa7cc50300823350cadc59ab296cb00d104d2b8f';

  test("the default has nodeos's chain id, and keeps it through JSON", () => {
    expect(p.chainIdOf(p.defaultGenesis())).toBe(DEFAULT_ID);
    expect(p.chainIdOf(p.genesisFromJson(p.genesisToJson(p.defaultGenesis())))).toBe(DEFAULT_ID);
    expect(p.chainIdOf(p.genesisFromJson({}))).toBe(DEFAULT_ID);
  });

  test('a misspelled or oversized parameter is refused by its path', () => {
    const refusal = (initial_configuration) => refusalOf(() => p.genesisFromJson({ initial_configuration }));
    expect(refusal({ max_depth: 1 })).toContain('initial_configuration: a genesis has no field "max_depth"');
    expect(refusal({ max_authority_depth: 65_536 })).toContain('initial_configuration.max_authority_depth: expected');
  });
});
