import { CacheBudget } from '@oribi/chain';
import { expect, test } from 'vitest';
import { EMPTY_TREE, PageTree } from '../src/store/page-tree.ts';

function treeOver(pages, root = EMPTY_TREE) {
  const refuse = (key, problem) => {
    throw new Error(`${key} ${problem}`);
  };
  const staging = {
    require: (key) => pages.get(key) ?? refuse(key, 'is missing'),
    stage: (key, value) => (value ? pages.set(key, value) : pages.delete(key)),
    refuse,
  };
  return new PageTree(staging, (id) => `page ${id}`, new CacheBudget(50_000), root);
}

function randomFrom(seed) {
  return (below) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

const textOf = (bytes) => bytes && Buffer.from(bytes).toString('latin1');

test.each([1, 2, 3])('a tree acts as a sorted map while it grows to three levels and empties (seed %i)', (seed) => {
  const random = randomFrom(seed);
  // Keys that are prefixes of each other, with the lowest and highest bytes, and some near the longest.
  const word = (length) => Array.from({ length }, () => '\0\x01ab\x80\xff'[random(6)]).join('');
  const anyKey = () => (random(20) ? '' : 'k'.repeat(240)) + word(random(8));
  const anyValue = () =>
    String(random(1000)).padEnd([0, 3, 100, 100, 300][random(5)] + (random(300) ? 0 : 70_000), '.');
  const [pages, model] = [new Map(), new Map()];
  let tree = treeOver(pages);

  for (const [writes, shareRemoved] of [
    [1, 0],
    [3, 0],
    [2500, 0],
    [5, 1],
    [1500, 30],
    [0, 90],
    [40, 90],
    [0, 100],
    [70, 0],
  ]) {
    const changes = new Map();
    for (const key of model.keys()) if (random(100) < shareRemoved) changes.set(key, undefined);
    for (let count = 0; count < writes; count++) changes.set(anyKey(), random(10) ? anyValue() : undefined);
    tree.update(new Map(Array.from(changes, ([key, value]) => [key, value && Buffer.from(value, 'latin1')])));
    for (const [key, value] of changes) {
      if (value) model.set(key, value);
      else model.delete(key);
    }
    if (random(2)) tree = treeOver(pages, tree.root);

    const sorted = [...model.keys()].sort();
    const walked = [];
    for (let key = tree.seek('', 1, true); key !== undefined; key = tree.seek(key, 1, false)) walked.push(key);
    expect(walked).toEqual(sorted);
    expect(
      sorted.filter(
        (key, at) => textOf(tree.get(key)) !== model.get(key) || tree.seek(key, -1, false) !== sorted[at - 1],
      ),
    ).toEqual([]);
    const probes = Array.from({ length: 100 }, () => anyKey() + ['', '\u0100'][random(2)]);
    expect(probes.map((key) => [textOf(tree.get(key)), tree.seek(key, 1, true), tree.seek(key, -1, true)])).toEqual(
      probes.map((key) => [
        model.get(key),
        sorted.find((other) => other >= key),
        sorted.findLast((other) => other <= key),
      ]),
    );
    if (model.size === 0) expect(pages.size).toBe(0);
  }
});

test('a page that is lost, or has gone back, is never read as absent or older keys', () => {
  const keys = Array.from({ length: 300 }, (_, number) => String(number).padStart(200, '0'));
  const pages = new Map();
  const tree = treeOver(pages);
  tree.update(new Map(keys.map((key) => [key, Uint8Array.of(1)])));
  const older = new Map(pages);
  tree.update(new Map(keys.map((key) => [key, Uint8Array.of(2)])));
  const readAll = (from) => keys.forEach((key, _, __, opened = treeOver(from, tree.root)) => opened.get(key));
  expect(older.size).toBeGreaterThan(10);
  for (const [key, page] of older) {
    expect(() => readAll(new Map([...pages, [key, page]]))).toThrow(`${key} is not the one that was last written`);
    expect(() => readAll(new Map([...pages, [key, undefined]]))).toThrow(`${key} is missing`);
  }
});
