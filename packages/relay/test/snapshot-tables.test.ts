// Spring's recorded snapshots have no tables, so these are laid out by hand, as nodeos's writer lays them out.
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { everyRecord } from '@oribi/chain';
import { nameToBigInt } from '@oribi/protocol';
import { expect, test } from 'vitest';
import { EntrySorter } from '../src/snapshot/entry-sorter.ts';
import { Scratch, TableListFile } from '../src/snapshot/scratch.ts';
import { loaded, recorded, scratchPaths, sectionsIn, u64, withRows } from './support/snapshots.ts';

const { saved, written } = scratchPaths();
const name = (text) => u64(nameToBigInt(text));
const joined = (...parts) => Buffer.concat(parts);
const table = (scope, count) =>
  joined(name('eosio'), name(scope), name('things'), name('payer'), u64(count).subarray(0, 4));
const entry = (primaryKey, bytes) => joined(u64(primaryKey), name('alice'), bytes);
const double = (value) => Buffer.from(Float64Array.of(value).buffer);
const run = (entries) => [Buffer.of(entries.length), ...entries];

const ROWS = [entry(1, Buffer.from('\x03one')), entry(-1, Buffer.of(0))];
const INDEXES = {
  index64_object: [entry(1, u64(256)), entry(2, u64(1))],
  index128_object: [entry(1, joined(u64(0), u64(1))), entry(2, joined(u64(9), u64(0)))],
  index256_object: [entry(1, joined(u64(1), u64(0), u64(0), u64(0))), entry(2, joined(u64(0), u64(0), u64(0), u64(9)))],
  index_double_object: [entry(1, double(1)), entry(2, double(-2))],
  index_long_double_object: [
    entry(1, joined(u64(0), u64(0x3fffn << 48n))),
    entry(2, joined(u64(0), u64(0xc000n << 48n))),
  ],
};
const microseconds = (seconds) => u64(1_800_000_000_000_000 + seconds * 1e6);
const WAITING = joined(
  Buffer.alloc(32, 7),
  name('eosio'),
  u64(5),
  u64(1),
  name('alice'),
  ...[3, 603, 1].map(microseconds),
  Buffer.of(1, 9),
);

/** Its tables are in the order of their keys, unless `isReversed`. */
function snapshotWithTables({ isReversed = false, ...changed } = {}) {
  const tables = [table('a', 12), table('b', 1)];
  const [a, b] = isReversed ? [1, 0] : [0, 1];
  return withRows(recorded(22), {
    table_id_object: isReversed ? tables.reverse() : tables,
    key_value_object: [u64(a), ...run(ROWS), u64(b), ...run([ROWS[0]])],
    ...Object.fromEntries(Object.entries(INDEXES).map(([section, entries]) => [section, [u64(a), ...run(entries)]])),
    generated_transaction_object: [WAITING],
    account_ram_correction_object: [joined(name('eosio'), u64(300))],
    ...changed,
  });
}

test('reads rows, each kind of index and waiting transactions, and writes them as they came', async () => {
  const { root } = await loaded(saved(snapshotWithTables({ isReversed: true })));
  const { state } = root;
  expect([...everyRecord(state, 'rows')].map(([, row]) => row)).toEqual(
    ['one', '', 'one'].map((value) => ({ payer: 'alice', value })),
  );
  // In every index, row 2 has the lesser key.
  const order = [...state.sets.secondaryOrder.overlay.entries()].map(([key]) => key.charCodeAt(key.length - 1));
  expect(order).toEqual([2, 1, 2, 1, 2, 1, 2, 1, 2, 1]);
  expect(state.findScheduled('07'.repeat(32))).toMatchObject({
    senderId: '00000000000000010000000000000005',
    publishedMs: 1_800_000_001_000,
    dueMs: 1_800_000_003_000,
    expiresMs: 1_800_000_603_000,
  });
  const [ours, given] = [sectionsIn(readFileSync(await written(root, 8))), sectionsIn(snapshotWithTables())];
  const added = [
    'table_id_object',
    'key_value_object',
    'generated_transaction_object',
    'account_ram_correction_object',
  ];
  for (const section of [...added, ...Object.keys(INDEXES)])
    expect([section, ours[section].count, ours[section].body]).toEqual([
      section,
      given[section].count,
      given[section].body,
    ]);
});

test.for([
  [
    'an entry of no table',
    { key_value_object: [u64(2), ...run(ROWS)] },
    /key_value_object", at byte \d+: it has entries of table 2, and 2/,
  ],
  [
    'a run that ends early',
    { key_value_object: [u64(0), Buffer.of(3), ...ROWS] },
    /key_value_object.*middle of a table/,
  ],
  ['a wrong count', { table_id_object: [table('a', 11), table('b', 2)] }, /table_id_object.*more or fewer entries/],
  [
    'a row twice',
    { key_value_object: [u64(0), ...run([ROWS[0], ROWS[0]]), u64(1), ...run([ROWS[0]])] },
    /key_value_object.*two of its rows/,
  ],
  ['a table twice', { table_id_object: [table('a', 12), table('a', 1)] }, /two of its/],
])('refuses %s', async ([, changed, reason]) => {
  await expect(loaded(saved(snapshotWithTables(changed)))).rejects.toThrow(reason);
});

test('sorts through runs on disk and their merges, with an entry larger than a run', () => {
  const scratch = new Scratch(tmpdir());
  const sorter = new EntrySorter(scratch, 1024);
  const entries = Array.from({ length: 9000 }, (_, at) => [
    `${(at * 7919) % 9000}`,
    `${at}`.repeat(at === 4000 ? 40_000 : 5),
  ]);
  for (const [key, value] of entries) sorter.add(key, Buffer.from(value));
  const sorted = Array.from(sorter.sorted(), ({ key, value }) => [key, value]).map(([key, value]) => [
    key,
    Buffer.from(value).toString(),
  ]);
  scratch.remove();
  expect(sorted).toEqual(entries.sort(([left], [right]) => (left < right ? -1 : 1)));
});

test('finds a table by its ordinal among more than a buffer holds', () => {
  const scratch = new Scratch(tmpdir());
  const tables = new TableListFile(scratch.open());
  const keyOf = (ordinal) => `${ordinal}`.padEnd(24, '\xff');
  for (let ordinal = 0; ordinal < 5000; ordinal++) tables.push(keyOf(ordinal));
  const ordinals = [0, 2047, 2048, 4999, 1];
  const found = [...ordinals, 5000, -1].map((ordinal) => tables.at(ordinal));
  scratch.remove();
  expect(found).toEqual([...ordinals.map(keyOf), undefined, undefined]);
});
