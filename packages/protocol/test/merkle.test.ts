import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { digestFromHex, digestToHex, Hasher, MerkleTree } from '../src/index.ts';

const sha256 = (...parts) => createHash('sha256').update(Buffer.concat(parts)).digest();

function rootByLevels(level) {
  if (level.length === 1) return level[0].toString('hex');
  const parents = [];
  for (let at = 0; at < level.length; at += 2) {
    const [left, right] = [Buffer.from(level[at]), Buffer.from(level[at + 1] ?? level[at])];
    left[0] &= 0x7f;
    right[0] |= 0x80;
    parents.push(sha256(left, right));
  }
  return rootByLevels(parents);
}

test('a growing tree has the root that its levels give, and leaves its clone behind', () => {
  const [tree, leaves] = [new MerkleTree(), []];
  for (let count = 0; count < 70; count++) {
    const [clone, earlierRoot] = [tree.clone(), tree.root()];
    leaves.push(sha256(Buffer.of(count)));
    tree.add(digestFromHex(leaves.at(-1).toString('hex')));
    expect([tree.root(), clone.root()]).toEqual([rootByLevels(leaves), earlierRoot]);
  }
});

test('a hasher is right before and after its buffer grows', () => {
  const hasher = new Hasher();
  for (const [round, length] of [0, 10, 256, 10, 257, 10, 256, 5000, 10].entries()) {
    const bytes = Buffer.alloc(length, round);
    expect(digestToHex(hasher.reset().raw(bytes).hash())).toBe(sha256(bytes).toString('hex'));
  }
});

test('a hasher is right after a long input that was given up', () => {
  const hasher = new Hasher();
  hasher.raw(Buffer.alloc(10, 1)).hash();
  hasher.reset().raw(Buffer.alloc(5000));
  const bytes = Buffer.alloc(10, 2);
  expect(digestToHex(hasher.reset().raw(bytes).hash())).toBe(sha256(bytes).toString('hex'));
});
