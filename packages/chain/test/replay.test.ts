import { readFileSync } from 'node:fs';
import { readBlockLog, toHex } from '@oribi/protocol';
import { expect, test } from 'vitest';
import { applyGenesis, changesOf, loadState, stateDigest, validateBlock } from '../src/index.ts';
import { expectHistoryToHold } from './support.ts';

const fixture = (name) => readFileSync(new URL(`../../../fixtures/chain/${name}`, import.meta.url));

test("nodeos's blocks replay with every check on, and their changes load as the same state", async () => {
  const { genesis, entries } = readBlockLog(fixture('blocks.log'));
  let head = applyGenesis(genesis);
  expect(toHex(head.packed)).toBe(toHex(entries[0].packedBlock));
  const stored = new Map(changesOf(head.state));
  const lines = [];
  for (const { block, packedBlock } of entries.slice(1)) {
    const traces = [];
    head = validateBlock(head, block, packedBlock, { onTrace: (trace) => traces.push(trace) });
    expectHistoryToHold(head, traces.slice(1));
    lines.push(`${head.headerState.number} ${head.headerState.id} ${head.headerState.irreversibleNumber}`);
    for (const [key, value] of changesOf(head.state)) stored.set(key, value);
  }
  expect(lines).toEqual(String(fixture('blocks.txt')).trim().split('\n'));

  const loaded = await loadState([[...stored].filter(([, value]) => value)]);
  expect(stateDigest(loaded)).toBe(stateDigest(head.state));
  expect(loaded.sets.secondaryOrder.map.entries()).toEqual(head.state.sets.secondaryOrder.map.entries());
});
