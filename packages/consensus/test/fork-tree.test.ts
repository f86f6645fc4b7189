import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ForkTree } from '../src/index.ts';

const child = ({ headerState: state }, id, irreversibleNumber = state.irreversibleNumber) => ({
  headerState: { id, number: state.number + 1, irreversibleNumber, header: { previous: state.id } },
});
const root = { headerState: { id: 'r1', number: 1, irreversibleNumber: 1, header: { previous: '' } } };
const ids = (blocks) => [...blocks].map(({ headerState }) => headerState.id).join(' ');

// r1 ─ a2 ─ a3 ─ a4
//  │    └── b3 ─ b4 ─ b5
//  └── c2
function forked() {
  const tree = new ForkTree(root);
  for (const link of ['r1 a2', 'a2 a3', 'a3 a4', 'a2 b3', 'b3 b4', 'b4 b5', 'r1 c2']) {
    const [parent, id] = link.split(' ');
    tree.add(child(tree.get(parent), id));
  }
  return tree;
}

const heldBy = (tree, known = 'r1 a2 a3 a4 b3 b4 b5 c2 d3'.split(' ')) => known.flatMap((id) => tree.get(id) ?? []);

describe('the fork tree', () => {
  it('prefers the longer branch, unless the other has a later irreversible block', () => {
    const tree = forked();
    tree.add(child(tree.get('c2'), 'c3', 2));
    const prefers = (pair) => tree.prefers(...pair.split(' ').map((id) => tree.get(id)));
    expect(['b5 a4', 'a4 b5', 'c3 b5', 'b5 c3'].map(prefers)).toEqual([true, false, true, false]);
  });

  it('does not ask a node to switch on a tie', () => {
    const tree = forked();
    const [a4, b4] = [tree.get('a4'), tree.get('b4')];
    expect([tree.prefers(a4, b4), tree.prefers(b4, a4)]).toEqual([false, false]);
  });

  it('finds the way between two blocks', () => {
    const way = (from, to) => Object.values(forked().branch(from, to)).map(ids);
    expect(way('a4', 'b5')).toEqual(['a4 a3', 'b3 b4 b5']);
    expect(way('r1', 'a3')).toEqual(['', 'a2 a3']);
    expect(way('b4', 'a2')).toEqual(['b4 b3', '']);
    expect(way('c2', 'c2')).toEqual(['', '']);
  });

  it('prunes the branches that a new root rules out', () => {
    const tree = forked();
    const { finalized, pruned } = tree.advanceRoot('a3');
    expect([finalized, pruned, heldBy(tree), [tree.root]].map(ids)).toEqual(['a2 a3', 'c2 b3 b4 b5', 'a3 a4', 'a3']);
    expect(tree.advanceRoot('a3')).toEqual({ finalized: [], pruned: [] });
  });

  it('is not changed by what happens to its clone', () => {
    const tree = forked();
    const clone = tree.clone();
    clone.add(child(clone.get('a2'), 'd3'));
    clone.advanceRoot('d3');
    expect(ids(heldBy(tree))).toBe('r1 a2 a3 a4 b3 b4 b5 c2');
    expect(ids(tree.advanceRoot('c2').pruned)).toBe('a2 a3 b3 a4 b4 b5');
  });

  it('refuses what would break it', () => {
    const tree = forked();
    expect(() => tree.add(child(root, 'a2'))).toThrow(/already known/);
    expect(() => tree.add(child(child(root, 'x2'), 'x3'))).toThrow(/follows x2, which is on no live branch/);
    expect(() => tree.advanceRoot('x2')).toThrow(/x2 is on no live branch/);
  });

  it('holds a branch of 50,000 blocks while finality stalls', () => {
    const tree = new ForkTree(root);
    let head = root;
    for (let count = 0; count < 50_000; count++) tree.add((head = child(head, `n${count}`)));
    tree.add(child(root, 'rival'));
    expect(tree.clone().advanceRoot('rival').pruned).toHaveLength(50_000);
    expect(tree.advanceRoot(head.headerState.id).finalized).toHaveLength(50_000);
  });

  it('agrees with a plain list through any changes', () => {
    const steps = fc.array(fc.tuple(fc.nat(9), fc.nat(1000)), { maxLength: 80, size: 'max' });
    const property = fc.property(steps, (changes) => {
      const tree = new ForkTree(root);
      const known = ['r1'];
      let list = [{ ...root, line: ['r1'] }];
      for (const [index, [kind, pick]] of changes.entries()) {
        const { headerState, line } = list[pick % list.length];
        if (kind === 0) {
          tree.advanceRoot(headerState.id);
          list = list.filter((block) => block.line.includes(headerState.id));
        } else {
          const block = child({ headerState }, `${pick}.${index}`);
          tree.add(block);
          known.push(block.headerState.id);
          list.push({ ...block, line: [...line, block.headerState.id] });
        }
        expect(ids(heldBy(tree, known))).toBe(ids(list));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
