import { nameToBigInt, Writer } from '@oribi/protocol';
import { expect, test } from 'vitest';
import loadWabt from 'wabt';
import { action, setAbi, setCode, start } from './support.ts';

const ITEMS = nameToBigInt('items');
const wabt = await loadWabt();
/** Each action stores one row: its key, a 256-bit and a 128-bit float key, and from byte 56 on its value. */
const STORE = wabt
  .parseWat(
    'store.wat',
    `(module
      (import "env" "read_action_data" (func $read (param i32 i32) (result i32)))
      (import "env" "db_store_i64" (func $row (param i64 i64 i64 i64 i32 i32) (result i32)))
      (import "env" "db_idx256_store" (func $wide (param i64 i64 i64 i64 i32 i32) (result i32)))
      (import "env" "db_idx_long_double_store" (func $float (param i64 i64 i64 i64 i32) (result i32)))
      (memory 8)
      (func (export "apply") (param $self i64) (param i64 i64) (local $size i32) (local $key i64)
        (local.set $size (call $read (i32.const 8) (i32.const 500000)))
        (local.set $key (i64.load (i32.const 8)))
        (drop (call $row (local.get $self) (i64.const ${ITEMS}) (local.get $self) (local.get $key)
          (i32.const 64) (i32.sub (local.get $size) (i32.const 56))))
        (drop (call $wide (local.get $self) (i64.const ${ITEMS}) (local.get $self) (local.get $key)
          (i32.const 16) (i32.const 2)))
        (drop (call $float (local.get $self) (i64.const ${ITEMS + 1n}) (local.get $self) (local.get $key)
          (i32.const 48)))))`,
  )
  .toBinary({}).buffer;

const abiWith = (fields, more = {}) => ({
  structs: [{ name: 'item', base: '', fields }],
  tables: [{ name: 'items', index_type: 'i64', key_names: [], key_types: [], type: 'item' }],
  ...more,
});

/** The row's 256-bit key is `top` in its first byte, and its float key is 2 ** `exponent`. */
function row(key, { top = 0, exponent = 0, value = new Writer().uint16(key).finish() } = {}) {
  const wide = new Uint8Array(32).fill(top, 15, 16);
  const data = new Writer()
    .uint64(BigInt(key))
    .raw(wide)
    .raw(new Uint8Array(14))
    .uint16(0x3fff + exponent)
    .raw(value);
  return action('alice', 'put', 'alice', data.finish());
}

async function startTable() {
  const chain = await start();
  await chain.push(setCode('alice', STORE), setAbi('alice', abiWith([{ name: 'n', type: 'uint16' }])));
  const query = (params) => ({ code: 'alice', scope: 'alice', table: 'items', json: true, ...params });
  const rows = (params) => chain.get('get_table_rows', query(params));
  const keys = async (params) => (await rows(params)).rows.map(({ n }) => n);
  return { ...chain, rows, keys, rowsRefusal: (params) => chain.refusal('get_table_rows', query(params)) };
}

test('a page has 1,000 rows at most, and next_key leads through the rest either way', async () => {
  const { push, rows, keys } = await startTable();
  const all = Array.from({ length: 1100 }, (_, key) => key);
  for (let first = 0; first < all.length; first += 100) await push(...all.slice(first, first + 100).map((n) => row(n)));
  expect(await keys()).toEqual(all.slice(0, 10));
  for (const limit of [5000, -1]) expect(await rows({ limit })).toMatchObject({ more: true, next_key: '1000' });
  expect(await keys({ limit: 5000, lower_bound: '1000' })).toEqual(all.slice(1000));
  expect(await rows({ limit: 5000, reverse: true })).toMatchObject({ more: true, next_key: '99' });
  expect(await keys({ limit: 5000, reverse: 1, upper_bound: 99 })).toEqual(all.slice(0, 100).reverse());
});

test('a page of large rows ends early, with more', async () => {
  const { push, rows } = await startTable();
  for (let key = 0; key < 12; key++) await push(row(key, { value: new Uint8Array(450_000) }));
  expect(await rows({ json: false, limit: 100 })).toMatchObject({ rows: { length: 10 }, more: true, next_key: '10' });
});

test('each type of secondary key is read from a bound as it is written in next_key', async () => {
  const { push, rows, keys } = await startTable();
  await push(
    row(1, { top: 0xcc, exponent: 3 }),
    row(2, { top: 0xaa, exponent: 1 }),
    row(3, { top: 0xbb, exponent: -1 }),
  );
  const digest = (digits) => 'bb'.padEnd(digits, '0');
  for (const [index, order, next_key] of [
    [{ index_position: 2, key_type: 'sha256' }, [2, 3, 1], digest(64)],
    [{ index_position: 'sec', key_type: 'ripemd160' }, [2, 3, 1], digest(40)],
    [{ index_position: 'two', key_type: 'i256' }, [2, 3, 1], `0x${digest(64)}`],
    [{ index_position: '2', key_type: 'i256', encode_type: 'hex' }, [2, 3, 1], digest(64)],
    [{ index_position: 'tertiary', key_type: 'float128' }, [3, 2, 1], '2.00000000000000000'],
  ]) {
    expect(await rows({ ...index, limit: 1 })).toEqual({ rows: [{ n: order[0] }], more: true, next_key });
    expect(await keys({ ...index, lower_bound: next_key })).toEqual(order.slice(1));
    expect(await keys({ ...index, upper_bound: next_key, reverse: true })).toEqual([order[1], order[0]]);
  }
  expect(await keys({ index_position: 2, key_type: 'i256', lower_bound: String(0xbcn << 248n) })).toEqual([1]);
  const eight = '0x4002'.padEnd(34, '0');
  expect(await keys({ index_position: 3, key_type: 'float128', encode_type: 'hex', lower_bound: eight })).toEqual([1]);
  expect((await rows({ index_position: 3, key_type: 'float128', show_payer: true })).rows[0]).toEqual({
    data: { n: 3 },
    payer: 'alice',
  });
});

test('a scope may be a symbol code, and a bad scope, bound or index says what is wrong', async () => {
  const { push, rows, rowsRefusal } = await startTable();
  await push(row(1));
  expect((await rows({ code: 'eosio.token', scope: 'SYS', table: 'stat' })).rows).toMatchObject([{ issuer: 'eosio' }]);
  expect(await rowsRefusal({ scope: 'Not-One' })).toMatch(/^500 chain_type_exception: "Not-One"/);
  expect(await rowsRefusal({ lower_bound: String(2n ** 64n) })).toMatch(/^500 chain_type_exception/);
  expect(await rowsRefusal({ key_type: 'name', lower_bound: 'Bob' })).toMatch(/^500 name_type_exception/);
  expect(await rowsRefusal({ table: 'thirteenchara' })).toMatch(/13 characters, and the limit is 12/);
  expect(await rowsRefusal({ index_position: 'last' })).toMatch(/"last" is not an index_position/);
  expect(await rowsRefusal({ index_position: 3, key_type: 'float128', lower_bound: 'nan' })).toMatch(/NaN/);
  expect(await rowsRefusal({ index_position: 2, key_type: 'i256', lower_bound: '-1' })).toMatch(/256 bits/);
});

test('a row that its ABI cannot decode is hex, and an ABI with a cycle is refused', async () => {
  const { push, rows, rowsRefusal } = await startTable();
  await push(row(1), row(2, { value: Uint8Array.of(7) }));
  expect((await rows()).rows).toEqual([{ n: 1 }, '07']);
  await push(setAbi('alice', abiWith([{ name: 'small', type: 'uint8' }])));
  expect((await rows()).rows).toEqual([{ small: 1 }, { small: 7 }]);

  const types = [
    { new_type_name: 'a', type: 'b' },
    { new_type_name: 'b', type: 'a' },
  ];
  await push(setAbi('alice', abiWith([{ name: 'n', type: 'a' }], { types })));
  expect(await rowsRefusal()).toMatch(/^500 abi_circular_def_exception: the ABI of alice/);
  const { act } = (await push(row(3))).processed.action_traces[0];
  expect(act.data).toBe(act.hex_data);
});
