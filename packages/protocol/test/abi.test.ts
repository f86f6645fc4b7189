import * as wharf from '@wharfkit/antelope';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { abiFromJson, AbiSerializer, fromHex, systemAbi, toHex, Writer } from '../src/index.ts';
import { refusalOf, SEEDED, unlessRefused } from './support.ts';

const struct = (name, fields, base = '') => ({
  name,
  base,
  fields: Object.entries(fields).map(([name, type]) => ({ name, type })),
});
const aliases = (types) => Object.entries(types).map(([new_type_name, type]) => ({ new_type_name, type }));
const serializerOf = (parts) => new AbiSerializer(abiFromJson({ version: 'eosio::abi/1.2', ...parts }));

const parts = {
  types: aliases({ row: 'uint8[]' }),
  variants: [{ name: 'either', types: ['name', 'point'] }],
  structs: [
    struct('transfer', { from: 'name', to: 'name', quantity: 'asset', memo: 'string' }),
    struct('point', { x: 'int16', y: 'int64' }),
    struct('shape', { corners: 'point[]', grid: 'row[]', tag: 'either', label: 'string?' }, 'point'),
    struct('grown', { first: 'uint8', second: 'uint8$', third: 'uint8$' }),
    struct('chain', { next: 'chain?' }),
    struct('nothing', {}),
  ],
};
const abi = serializerOf(parts);
const packed = (type, value, options = undefined) => toHex(abi.encode(type, value, options));

describe('values', () => {
  test('bases, lists, variants and optionals pack as in WharfKit, and read back', () => {
    const y = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map((y) => (y * y < 2n ** 64n ? Number(y) : String(y)));
    const fields = { x: fc.integer({ min: -32_768, max: 32_767 }), y };
    const point = fc.record(fields, { noNullPrototype: true });
    const shapes = fc.record(
      {
        ...fields,
        corners: fc.array(point),
        grid: fc.array(fc.array(fc.nat(255))),
        tag: fc.oneof(fc.constant(['name', 'alice']), fc.tuple(fc.constant('point'), point)),
        label: fc.option(fc.string({ unit: 'grapheme' })),
      },
      { noNullPrototype: true },
    );
    const theirs = wharf.ABI.from(parts);
    fc.assert(
      fc.property(shapes, (object) => {
        const hex = wharf.Serializer.encode({ abi: theirs, type: 'shape', object }).hexString;
        expect(packed('shape', object)).toBe(hex);
        expect(abi.decode('shape', fromHex(hex))).toEqual(object);
      }),
      { ...SEEDED, numRuns: 60 },
    );
  });

  // The decimals are those of C's printf("%.17f").
  test.each([
    ['float64', '0000000000000080', '-0.00000000000000000'],
    ['float64', '000000000000d03e', '0.00000381469726562'],
    ['float64', '000000000000e83e', '0.00001144409179688'],
    ['float64', 'f64ae1c7022db544', '99999999999999991611392.00000000000000000'],
    ['float32', '000080ff', '-inf'],
    ['float32', '0000c07f', 'nan'],
    ['float128', '0000000000000000000000000000ff3f', '0x0000000000000000000000000000ff3f'],
    ['time_point', '5f1df0ffffffffff', '-000001.041057'],
    ['varint32', 'ffffffff0f', -(2 ** 31)],
    ['string', '0361ff62', 'ab'],
    ['asset', '00'.repeat(16), '0 '],
    ['uint8[2]', '0102', 1],
  ])('%s %s shows as %j', (type, hex, shown) => expect(abi.decode(type, fromHex(hex))).toBe(shown));

  test.each([
    ['uint64', 2n ** 64n - 1n, 'ff'.repeat(8)],
    ['int128', '-1', 'ff'.repeat(16)],
    ['uint16', '0x102', '0201'],
    ['uint8', '2.0', '02'],
    ['time_point_sec', '1970-01-01T00:00:02', '02000000'],
    ['bool', 'true', '01'],
    ['name', 12345, '0000000080428608'],
    ['time_point', '1970-01-01T00:00:00.000001', '0100000000000000'],
    ['uint8[2]', [1, 2], '0102'],
    ['point', [1, '2'], '01000200000000000000'],
    ['grown', { first: 1 }, '01'],
    ['grown', [1, 2], '0102'],
    ['chain', {}, '00'],
    ['chain', [null], '00'],
    ['nothing', [], ''],
  ])('%s takes %o', (type, value, hex) => expect(packed(type, value)).toBe(hex));

  test('an extension that is absent is left out', () => {
    expect(abi.decode('grown', fromHex('0102'))).toEqual({ first: 1, second: 2 });
  });

  test("fieldsOf gives a base's fields first", () => {
    expect(abi.fieldsOf('shape').map(({ name }) => name)).toEqual(['x', 'y', 'corners', 'grid', 'tag', 'label']);
  });
});

describe('a bad value is named by its path', () => {
  const transfer = { from: 'a', to: 'b', quantity: '1 SYS', memo: '' };
  test.each([
    ['transfer', { ...transfer, quantity: 5 }, 'pack_exception: transfer.quantity: 5 is not an asset'],
    ['transfer', ['a', 'b', '1 SYS'], 'transfer: the field "memo" (string) is missing'],
    ['transfer', { ...transfer, mmeo: '' }, 'there is no field "mmeo". Did you mean "memo"?'],
    ['point', [1, 2, 3], '3 values were given for 2 fields: x, y'],
    [
      'shape',
      {
        x: 0,
        y: 0,
        corners: [
          [1, 2],
          [40_000, 2],
        ],
      },
      'shape.corners[1].x: expected a whole number from -32768 to 32767',
    ],
    [
      'shape',
      [0, 0, [], [], ['name', 'a'], null],
      'invalid_type_inside_abi: shape: a struct with a base takes no list',
    ],
    ['chain', [], 'the field "next" (chain?) is missing'],
    ['time_point_sec', '1970-01-01 00:00:02', 'expected "1970-01-01T00:00:02", as nodeos spells a time'],
    ['time_point', '2020-01-01T00:00:00.000Z', 'expected "2020-01-01T00:00:00.000", as nodeos spells a time'],
    ['either', ['asset', 1], 'one of the types name, point'],
    ['grown', { first: 1, third: 3 }, '"third" needs "second" before it'],
    ['grown[]', [{ first: 1 }], '[0]: the field "second" (uint8$) is missing'],
    ['uint64', 2 ** 53 + 2, 'expected a whole number'],
    ['uint8', 1.5, 'expected a whole number'],
    ['float32', 1e39, 'fits a float32'],
    ['checksum160', 'abcd', '40 hex digits'],
    ['time_point_sec', '2200-01-01T00:00:00', 'to 2106-02-07T06:28:15'],
  ])('%s %j', (type, value, reason) => {
    expect(refusalOf(() => packed(type, value, { strict: true }))).toContain(reason);
  });

  test('only `strict` minds an unknown field', () => {
    expect(packed('transfer', { ...transfer, extra: 1 })).toBe(packed('transfer', transfer));
  });

  test('data that ends early', () => {
    expect(refusalOf(() => abi.decode('point', fromHex('0100ff')))).toContain(
      'unpack_exception: point.y: the data ends',
    );
  });
});

describe('an ABI is refused as nodeos refuses it', () => {
  const ladder = (length) =>
    aliases(Object.fromEntries(Array.from({ length }, (_, i) => [`t${i}`, i ? `t${i - 1}` : 'name'])));
  const ring = (length) => Array.from({ length }, (_, i) => struct(`s${i}`, {}, `s${(i + 1) % length}`));
  const action = { name: 'hi', type: 'name' };

  test.each([
    ['unsupported_abi_version_exception', { version: 'eosio::abi/2.0' }],
    ['duplicate_abi_type_def_exception', { types: aliases({ name: 'uint64' }) }],
    ['duplicate_abi_struct_def_exception', { structs: [struct('a', {}), struct('a', {})] }],
    ['duplicate_abi_action_def_exception', { actions: [action, action] }],
    ['duplicate_abi_table_def_exception', { tables: [action, action] }],
    ['duplicate_abi_err_msg_def_exception', { error_messages: [{ error_code: 1 }, { error_code: '1' }] }],
    ['invalid_type_inside_abi', { structs: [struct('a', { x: 'uint' })] }],
    ['invalid_type_inside_abi', { structs: [struct('a', { x: 'uint8[][]' })] }],
    ['invalid_type_inside_abi', { structs: [struct('a', {}, 'name')] }],
    ['invalid_type_inside_abi', { action_results: [{ name: 'hi', result_type: 'constructor' }] }],
    ['abi_circular_def_exception', { types: aliases({ a: 'b', b: 'a' }) }],
    ['abi_circular_def_exception', { structs: ring(20_000) }],
    ['abi_recursion_depth_exception', { types: aliases({ a: 'a[]' }) }],
    ['abi_recursion_depth_exception', { types: ladder(20_000) }],
  ])('%#: %s', (name, parts) => expect(refusalOf(() => serializerOf(parts))).toContain(`${name}: `));
});

describe('hostile data', () => {
  test('a type may hold itself, up to the nesting limit', () => {
    expect(abi.decode('chain', fromHex('010100'))).toEqual({ next: { next: { next: null } } });
    expect(refusalOf(() => abi.decode('chain', new Uint8Array(100_000).fill(1)))).toMatch(
      /abi_recursion_depth.*nest 32 deep, and must stay under 32/s,
    );
    const loop = {};
    loop.next = loop;
    expect(refusalOf(() => abi.encode('chain', loop))).toContain('abi_recursion_depth');
  });

  test('four billion empty structs end at the first', () => {
    expect(refusalOf(() => abi.decode('nothing[]', fromHex('ffffffff0f')))).toContain(
      '[0]: nodeos cannot show a struct',
    );
  });

  test('a long field name cannot multiply a little data', () => {
    const wordy = serializerOf({ structs: [struct('s', { ['x'.repeat(100_000)]: 'uint8' })] });
    const data = new Writer().bytes(new Uint8Array(100_000)).finish();
    expect(refusalOf(() => wordy.decode('s[]', data))).toContain('more than the limit of 16777216 characters');
  });

  test('optional fields cannot multiply a little input', () => {
    const fields = Object.fromEntries(Array.from({ length: 2000 }, (_, i) => [`f${i}`, 'uint8?']));
    const sparse = serializerOf({ structs: [struct('s', fields)] });
    expect(refusalOf(() => sparse.encode('s[]', Array(100_000).fill({})))).toContain('the limit is 1048576');
  });

  test('__proto__ and constructor are plain field names', () => {
    const odd = serializerOf({ structs: [struct('s', { ['__proto__']: 'uint8[]', constructor: 'uint8?' })] });
    expect(JSON.stringify(odd.decode('s', fromHex('010700')))).toBe('{"__proto__":[7],"constructor":null}');
    expect(toHex(odd.encode('s', JSON.parse('{"__proto__":[7]}')))).toBe('010700');
  });

  test('random bytes are refused or give JSON', () => {
    const system = new AbiSerializer(systemAbi());
    const types = [
      ...systemAbi().structs.map(({ name }) => name),
      'time_point',
      'asset',
      'symbol',
      'signature',
      'float64',
    ];
    const bytes = fc.array(fc.oneof(fc.nat(2), fc.nat(255)), { maxLength: 150, size: 'max' });
    fc.assert(
      fc.property(fc.constantFrom(...types), bytes, (type, data) => {
        const value = unlessRefused(() => system.decode(type, Uint8Array.from(data))) ?? null;
        expect(JSON.parse(JSON.stringify(value))).toEqual(value);
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  });
});
