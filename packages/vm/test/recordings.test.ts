import { readFileSync } from 'node:fs';
import { fromHex, Reader } from '@oribi/protocol';
import { describe, expect, test } from 'vitest';
import { validateContract } from '../src/index.ts';
import { ALL_FEATURES, outcomeOf, run } from './fake-host.ts';

/** These steps ask about the chain, which the fake host does not have. */
const NEEDS_A_CHAIN =
  /^create |clear|same code|action data|another action|context-free|return value|code hashes|features/;

function stepsOf(recording) {
  const text = readFileSync(new URL(`../../../fixtures/recordings/${recording}.jsonl`, import.meta.url), 'utf8');
  const steps = text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => JSON.parse(line));
  return steps.filter(({ note }) => !NEEDS_A_CHAIN.test(note));
}

function codeIn(setcode) {
  const reader = new Reader(fromHex(setcode.data));
  reader.raw(10);
  return reader.bytes();
}

describe.each(['wasm-rules', 'host-basics', 'host-arithmetic', 'host-crypto', 'host-bls'])('%s', (recording) => {
  let deployed;
  for (const { note, actions, expect: recorded } of stepsOf(recording)) {
    const [action] = actions;
    if (action.name === 'setcode') deployed = codeIn(action);
    const code = deployed;

    test(note, () => {
      const perform = () =>
        action.name === 'setcode'
          ? validateContract(code, ALL_FEATURES)
          : run(code, { receiver: action.account, action: { ...action, data: fromHex(action.data) } }).console;
      if (!recorded.error) return expect(perform() ?? '').toBe(recorded.traces[0].console);
      const [name] = outcomeOf(perform).split(':');
      expect(recorded.error.name.one_of ?? [recorded.error.name]).toContain(name);
    });
  }
});
