import { readFileSync } from 'node:fs';
import { toHex } from '@oribi/protocol';
import { readBlockLog } from '@oribi/protocol/testing/in-memory';
import { expect, test } from 'vitest';
import { applyGenesis, stateDigest, validateBlock } from '../src/index.ts';
import { expectHistoryToHold } from './support.ts';
import { TestStore } from './support/test-store.ts';

const fixture = (name) => readFileSync(new URL(`../../../fixtures/chain/${name}`, import.meta.url));

test("nodeos's blocks replay with every check on, and their changes load as the same state", () => {
  const { genesis, entries } = readBlockLog(fixture('blocks.log'));
  const store = new TestStore();
  let head = applyGenesis(genesis, store.open());
  expect(toHex(head.packed)).toBe(toHex(entries[0].packedBlock));
  store.finalize(head.state);
  const lines = [];
  for (const { block, packedBlock } of entries.slice(1)) {
    const traces = [];
    head = validateBlock(head, block, packedBlock, { onTrace: (trace) => traces.push(trace) });
    expectHistoryToHold(head, traces.slice(1));
    lines.push(`${head.headerState.number} ${head.headerState.id} ${head.headerState.irreversibleNumber}`);
    store.finalize(head.state);
    if (head.headerState.number % 7 === 0) store.checkpoint();
  }
  expect(lines).toEqual(String(fixture('blocks.txt')).trim().split('\n'));

  const loaded = store.reopened().open();
  expect(stateDigest(loaded)).toBe(stateDigest(head.state));
  const indexOf = ({ sets }) => [...sets.secondaryOrder.overlay.entries()];
  expect(indexOf(loaded)).toEqual(indexOf(head.state));
});
