// What the page works out for itself, without a browser.
import { expect, it } from 'vitest';
import { BlockTree, MAX_BLOCKS } from '../src/cluster/block-tree.ts';
import { MAX_ROWS, TransactionList } from '../src/cluster/transaction-list.ts';
import { branchesOf, placeBlocks } from '../src/network/branches.ts';

/** Each id is a letter and the block's number. */
const headAt = (id, node = id) => ({ node, id, number: Number(id.slice(1)) });

function treeOf(...chains) {
  const tree = new BlockTree();
  for (const ids of chains.map((chain) => chain.split(' ')))
    tree.add(ids.slice(1).map((id, index) => ({ ...headAt(id), previous: ids[index], slot: headAt(id).number })));
  return tree;
}

const FORKED = treeOf('a4 a5 a6 a7', 'a5 b6 b7 b8');
const branchesFor = (heads) =>
  branchesOf(
    FORKED,
    heads.split(' ').map((id) => headAt(id)),
  );

it.for([
  ['a7 b8', ['a7', 'b8']],
  ['b8 a7', ['b8', 'a7']],
  ['a6 b7 a7 b8', ['a6 a7', 'b7 b8']],
  ['b6 b8 a5', ['b6 b8 a5']],
  ['a7 a2', ['a7 a2']],
])('puts the heads %s on the branches %j', ([heads, followers]) => {
  expect(branchesFor(heads).map((branch) => branch.followers.join(' '))).toEqual(followers);
});

it('calls a block abandoned only once no node follows it', () => {
  const statesFor = (heads) => {
    const placed = placeBlocks(FORKED, branchesFor(heads), 'a5');
    return ['a5', 'a7', 'b8'].map((id) => `${placed.get(id).state} in lane ${placed.get(id).lane}`);
  };
  expect(statesFor('a7 b8')).toEqual(['irreversible in lane 0', 'reversible in lane 0', 'reversible in lane 1']);
  expect(statesFor('b8 b7')).toEqual(['irreversible in lane 0', 'abandoned in lane 1', 'reversible in lane 0']);
});

it('keeps only the newest blocks', () => {
  const tree = new BlockTree();
  for (let slot = 1; slot <= 3 * MAX_BLOCKS; slot++) tree.add([{ id: `a${slot}`, previous: `a${slot - 1}`, slot }]);
  expect(tree.byId.size).toBeLessThanOrEqual(MAX_BLOCKS);
  expect([...tree.lineageOf(`a${3 * MAX_BLOCKS}`)]).toHaveLength(tree.byId.size);
});

it('keeps only the newest transactions, and lets no flood push out a refusal', () => {
  const list = new TransactionList();
  const seen = (time_ms, outcome) => ({ id: `t${time_ms}`, time_ms, outcome, from: null, block: null });
  list.update('relay.a', [seen(0, 'refused')], 0);
  for (let time = 1; time <= 3 * MAX_ROWS; time++) list.update('relay.a', [seen(time, 'accepted')], 0);
  const rows = list.rows();
  expect(rows).toHaveLength(MAX_ROWS + 1);
  expect([rows[0], rows.at(-1)]).toMatchObject([{ timeMs: 3 * MAX_ROWS }, { fate: 'refused' }]);
});
