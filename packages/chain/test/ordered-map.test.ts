import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OrderedMap } from '../src/index.ts';

const textOf = (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 4 });
// They share halves, and include the least and the greatest byte.
const BYTES = ['\0', '\x01', '\x10', '\x11', 'a', '\xff'];
const key = textOf(BYTES);
const query = textOf([...BYTES, '\u0100', '\uffff']);
const step = fc.record({ kind: fc.constantFrom('set', 'set', 'set', 'delete', 'clone'), on: fc.nat(), key });

function expectAlike(map, model, queries) {
  const sorted = [...model].sort(([left], [right]) => (left < right ? -1 : 1));
  expect([map.entries(), map.size]).toEqual([sorted, model.size]);
  const keys = sorted.map(([key]) => key);
  for (const [index, low] of queries.entries()) {
    expect(map.get(low)).toBe(model.get(low));
    expect(
      [map.seek(low, 1, true), map.seek(low, 1, false), map.seek(low, -1, true), map.seek(low, -1, false)].map(
        (leaf) => leaf?.key,
      ),
    ).toEqual([
      keys.find((key) => key >= low),
      keys.find((key) => key > low),
      keys.findLast((key) => key <= low),
      keys.findLast((key) => key < low),
    ]);
    const high = queries.at(index - 1);
    const within = sorted.filter(([key]) => key >= low && key <= high);
    expect([[...map.between(low, high)], [...map.between(low, high, true)]]).toEqual([within, within.toReversed()]);
  }
}

test('a map and all its clones each act as a sorted list of their own would', () => {
  const property = fc.property(fc.array(step, { maxLength: 120, size: 'max' }), fc.array(query), (steps, queries) => {
    const pairs = [[new OrderedMap(), new Map()]];
    for (const [value, { kind, on, key }] of steps.entries()) {
      const [map, model] = pairs[on % pairs.length];
      if (kind === 'clone') pairs.push([map.clone(), new Map(model)]);
      const held = [...model.keys()][on % (model.size + 1)] ?? key;
      for (const each of [map, model]) {
        if (kind === 'set') each.set(key, value);
        if (kind === 'delete') each.delete(held);
      }
      if (pairs.length > 3) expectAlike(...pairs.shift(), queries);
    }
    for (const [map, model] of pairs) expectAlike(map, model, [...queries, ...model.keys()]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
