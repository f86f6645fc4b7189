import { beginHeader } from '@oribi/consensus';
import { defaultGenesis } from '@oribi/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyGenesis, changesOf, everyRecord, PendingBlock } from '../src/index.ts';
import { AFTER_ALL, tableKey, uint64Key } from '../src/state/keys.ts';
import { INDEXES, RECORD_KINDS, SETS } from '../src/state/kinds.ts';
import { indexPrefix, orderKeyOf } from '../src/state/secondary-order.ts';
import { TestStore } from './support/test-store.ts';

const TABLES = [1n, 2n].map((table) => indexPrefix('idx64', tableKey(1n, 1n, table)));
const KEYS = TABLES.flatMap((table) => [1n, 2n, 3n, 4n, 5n, 6n].map((primary) => table + uint64Key(primary)));
const entry = (byte) => ({ payer: 'alice', value: String.fromCharCode(byte).padEnd(8, '\0') });

/** Everything that a rule can ask, against a plain map. `leakedRam` has numbers, which are equal without being shared. */
function expectToRead(state, model) {
  const { secondaryKeys, leakedRam } = state.records;
  const sorted = [...model.keys()].sort();
  expect([...everyRecord(state, 'secondaryKeys')]).toEqual(sorted.map((key) => [key, entry(model.get(key))]));
  const read = KEYS.map((key) => [leakedRam.get(key), secondaryKeys.keyFrom(key), secondaryKeys.keyBefore(key)]);
  const wanted = KEYS.map((key) => {
    const inTable = sorted.filter((other) => other.startsWith(key.slice(0, -8)));
    return [model.get(key), inTable.find((other) => other >= key), inTable.findLast((other) => other < key)];
  });
  expect(read).toEqual(wanted);
  const order = sorted.map((key) => orderKeyOf(key, entry(model.get(key)).value)).sort();
  expect(TABLES.flatMap((table) => state.indexes.secondaryOrder.keysUnder(table))).toEqual(order);
}

function runBlock(parent, transactions) {
  const block = { parent, state: parent.state.clone(), model: new Map(parent.model) };
  for (const { writes, isKept, isCloned } of transactions) {
    if (isCloned) block.state = block.state.cloneWithChanges();
    const { journal, records } = block.state;
    journal.checkpoint();
    for (const [key, byte] of writes) {
      records.secondaryKeys.replace(key, records.secondaryKeys.get(key), byte ? entry(byte) : undefined);
      records.leakedRam.replace(key, records.leakedRam.get(key), byte || undefined);
      records.secondaryKeys.keyFrom(TABLES[0]);
      if (isKept && byte) block.model.set(key, byte);
      else if (isKept) block.model.delete(key);
    }
    if (isKept) journal.commit();
    else journal.revert();
  }
  return block;
}

const write = fc.tuple(fc.constantFrom(...KEYS), fc.constantFrom(0, 0, 1, 2, 3));
const transaction = fc.record({
  writes: fc.array(write, { maxLength: 5 }),
  isKept: fc.boolean(),
  isCloned: fc.boolean(),
});
const step = fc.record({
  back: fc.nat(3),
  transactions: fc.array(transaction, { maxLength: 4 }),
  finalized: fc.nat(2),
  isCheckpoint: fc.boolean(),
  peek: fc.nat(30),
});

test('a state of any block or branch reads the same however the base moves on, and a restart finds the root', () => {
  const property = fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
    const store = new TestStore();
    let root = { state: store.open(), model: new Map() };
    const blocks = [root];
    const pathTo = (block) => (block === root ? [] : block.parent && pathTo(block.parent)?.concat(block));
    for (const { back, transactions, finalized, isCheckpoint, peek } of steps) {
      const block = runBlock(blocks.at(-1 - (back % blocks.length)), transactions);
      blocks.push(block);
      for (root of pathTo(block)?.slice(0, finalized) ?? []) store.finalize(root.state);
      if (isCheckpoint) store.checkpoint();
      expectToRead(blocks[peek % blocks.length].state, blocks[peek % blocks.length].model);
    }
    expectToRead(store.reopened().open(), root.model);
    store.checkpoint();
    for (const { state, model } of blocks) expectToRead(state, model);
    // Nothing of the root is left in memory once the store has it all.
    expect(Object.values(root.state.clone().sets).filter(({ overlay }) => overlay.size > 0)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a block's changes have the earlier values, in order, and nothing that was undone or put back", () => {
  const block = fc.array(transaction, { maxLength: 6 });
  const property = fc.property(block, block, (first, second) => {
    const parent = runBlock({ state: new TestStore().open(), model: new Map() }, first);
    const { state, model } = runBlock(parent, second);
    const changed = KEYS.filter((key) => model.get(key) !== parent.model.get(key));
    const listOf = (kind, valueOf) =>
      changed.map((key) => ({ kind, key, earlier: valueOf(parent.model.get(key)), later: valueOf(model.get(key)) }));
    expect(changesOf(state)).toEqual([
      ...listOf('secondaryKeys', (byte) => byte && entry(byte)),
      ...listOf('leakedRam', (byte) => byte),
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each([
  ['first', (rows, table) => rows.keyFrom(table)],
  ['last', (rows, table) => rows.keyBefore(table + AFTER_ALL)],
])('emptying a stored table from its %s row takes a few seeks a row, across blocks too', (_, end) => {
  const [store, table, count] = [new TestStore(), tableKey(1n, 1n, 1n), 500];
  let state = store.open();
  for (let row = 0; row < count; row++) state.records.rows.set(table + uint64Key(BigInt(row)), entry(1));
  store.finalize(state);
  store.checkpoint();
  let removed = 0;
  for (let key; (key = end((state = state.clone()).records.rows, table)); removed++) state.records.rows.delete(key);
  expect(removed).toBe(count);
  expect(store.seeks).toBeLessThan(4 * count);
});

test('a read that fails in `onblock` fails the block, where a refusal would be passed over', () => {
  const store = new TestStore();
  const genesis = applyGenesis(defaultGenesis(), store.open());
  store.finalize(genesis.state);
  store.checkpoint();
  const get = store.records.get.bind(store.records);
  // The first to read the count of actions is the receipt of `onblock`.
  store.records.get = (key) => {
    if (key === 'naction') throw new Error('the page is damaged');
    return get(key);
  };
  const header = beginHeader(genesis.headerState, genesis.headerState.header.timestamp + 1, 0);
  expect(() => new PendingBlock(genesis, header, 'produce')).toThrow('the page is damaged');
});

test('no two kinds or indexes share a name or a letter', () => {
  const letters = new Set(Object.values(SETS).map(({ letter }) => letter));
  expect(letters.size).toBe(Object.keys(RECORD_KINDS).length + Object.keys(INDEXES).length);
});
