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

describe('the fork tree', () => {
  it('chooses the longest branch, unless another has a later irreversible block', () => {
    const tree = forked();
    expect(tree.best().headerState.id).toBe('b5');
    tree.add(child(tree.get('c2'), 'c3', 2));
    expect(tree.best().headerState.id).toBe('c3');
    expect(tree.prefers(tree.get('c3'), tree.get('b5'))).toBe(true);
  });

  it('breaks a tie by the lower id, but does not ask a node to switch for it', () => {
    const tree = forked();
    tree.add(child(tree.get('a4'), 'a5'));
    expect(tree.best().headerState.id).toBe('a5');
    expect(tree.prefers(tree.get('a5'), tree.get('b5'))).toBe(false);
  });

  it('finds the way between two blocks', () => {
    const way = (from, to) => Object.values(forked().branch(from, to)).map(ids);
    expect(way('a4', 'b5')).toEqual(['a4 a3', 'b3 b4 b5']);
    expect(way('r1', 'a3')).toEqual(['', 'a2 a3']);
    expect(way('b4', 'a2')).toEqual(['b4 b3', '']);
    expect(way('c2', 'c2')).toEqual(['', '']);
  });

  it('finds an ancestor by its height', () => {
    const found = [0, 1, 2, 3, 4, 5].map((number) => forked().ancestorAt('b4', number)?.headerState.id);
    expect(found).toEqual([undefined, 'r1', 'a2', 'b3', 'b4', undefined]);
    expect(forked().ancestorAt('x9', 1)).toBeUndefined();
  });

  it('removes a block with its descendants', () => {
    const tree = forked();
    expect(ids(tree.remove('b3'))).toBe('b3 b4 b5');
    expect(tree.remove('b3')).toEqual([]);
    expect([tree.size, tree.best().headerState.id]).toEqual([5, 'a4']);
  });

  it('prunes the branches that a new root rules out', () => {
    const tree = forked();
    const { finalized, pruned } = tree.advanceRoot('a3');
    expect([finalized, pruned, tree.values(), [tree.root, tree.best()]].map(ids)).toEqual([
      'a2 a3',
      'c2 b3 b4 b5',
      'a3 a4',
      'a3 a4',
    ]);
    expect(tree.advanceRoot('a3')).toEqual({ finalized: [], pruned: [] });
  });

  it('is not changed by what happens to its clone', () => {
    const tree = forked();
    const clone = tree.clone();
    clone.add(child(clone.get('a2'), 'd3'));
    clone.advanceRoot('d3');
    expect(tree.best().headerState.id).toBe('b5');
    expect(ids(tree.remove('a2'))).toBe('a2 a3 b3 a4 b4 b5');
  });

  it('refuses what would break it', () => {
    const tree = forked();
    expect(() => tree.add(child(root, 'a2'))).toThrow(/already known/);
    expect(() => tree.add(child(child(root, 'x2'), 'x3'))).toThrow(/follows x2, which is on no live branch/);
    expect(() => tree.remove('r1')).toThrow(/irreversible/);
    expect(() => tree.advanceRoot('x2')).toThrow(/x2 is on no live branch/);
  });

  it('holds a branch of 50,000 blocks while finality stalls', () => {
    const tree = new ForkTree(root);
    for (let count = 0; count < 50_000; count++) tree.add(child(tree.best(), `n${count}`));
    expect(tree.clone().remove('n0')).toHaveLength(50_000);
    expect(tree.advanceRoot(tree.best().headerState.id).finalized).toHaveLength(50_000);
  });

  it('agrees with a plain list through any changes', () => {
    const steps = fc.array(fc.tuple(fc.nat(9), fc.nat(1000)), { maxLength: 80, size: 'max' });
    const property = fc.property(steps, (changes) => {
      const tree = new ForkTree(root);
      let list = [{ ...root, line: ['r1'] }];
      for (const [index, [kind, pick]] of changes.entries()) {
        const { headerState, line } = list[pick % list.length];
        if (kind === 0) {
          tree.advanceRoot(headerState.id);
          list = list.filter((block) => block.line.includes(headerState.id));
        } else if (kind === 1 && headerState !== list[0].headerState) {
          tree.remove(headerState.id);
          list = list.filter((block) => !block.line.includes(headerState.id));
        } else {
          const block = child({ headerState }, `${pick}.${index}`, headerState.irreversibleNumber + Number(kind === 2));
          tree.add(block);
          list.push({ ...block, line: [...line, block.headerState.id] });
        }
        const [best] = list.toSorted(
          ({ headerState: a }, { headerState: b }) =>
            b.irreversibleNumber - a.irreversibleNumber || b.number - a.number || (a.id < b.id ? -1 : 1),
        );
        expect([ids(tree.values()), tree.best().headerState]).toEqual([ids(list), best.headerState]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
