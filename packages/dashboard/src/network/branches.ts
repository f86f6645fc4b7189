import type { WatchedBlock } from '@oribi/api';
import type { BlockTree } from '../cluster/block-tree.ts';

export interface Head {
  readonly node: string;
  readonly id: string;
  readonly number: number;
}

/** A chain that some node follows. */
export interface Branch {
  readonly tip: WatchedBlock;
  /** The tip and its known ancestors. */
  readonly byNumber: ReadonlyMap<number, WatchedBlock>;
  readonly followers: string[];
}

/** A head that is older than all that the page knows of a branch is taken to lie on it. */
const holds = ({ tip, byNumber }: Branch, { number, id }: Head): boolean =>
  number <= tip.number && (byNumber.get(number)?.id ?? id) === id;

/** In the order of their first followers in `heads`. A node that merely lags makes no branch. */
export function branchesOf(tree: BlockTree, heads: readonly Head[]): Branch[] {
  const branches: Branch[] = [];
  for (const head of heads.toSorted((left, right) => right.number - left.number)) {
    const tip = tree.byId.get(head.id);
    if (!tip || branches.some((branch) => holds(branch, head))) continue;
    const byNumber = new Map(Array.from(tree.lineageOf(head.id), (block) => [block.number, block]));
    branches.push({ tip, byNumber, followers: [] });
  }
  const followed = new Set<Branch>();
  for (const head of heads) {
    const branch = [...followed, ...branches].find((candidate) => holds(candidate, head));
    branch?.followers.push(head.node);
    if (branch) followed.add(branch);
  }
  return [...followed];
}

export interface PlacedBlock {
  readonly block: WatchedBlock;
  readonly lane: number;
  readonly state: 'irreversible' | 'reversible' | 'abandoned';
}

/** Gives each branch a lane from where it parts from those before it. Abandoned blocks share the last lane. */
export function placeBlocks(
  tree: BlockTree,
  branches: readonly Branch[],
  irreversibleId: string,
): Map<string, PlacedBlock> {
  const final = new Set(Array.from(tree.lineageOf(irreversibleId), ({ id }) => id));
  const placed = new Map<string, PlacedBlock>();
  for (const [lane, { byNumber }] of branches.entries())
    for (const block of byNumber.values()) {
      if (placed.has(block.id)) break;
      placed.set(block.id, { block, lane, state: final.has(block.id) ? 'irreversible' : 'reversible' });
    }
  const isOutrun = ({ number }: WatchedBlock): boolean => branches.some(({ byNumber }) => byNumber.has(number - 1));
  for (const block of tree.byId.values())
    if (!placed.has(block.id) && isOutrun(block))
      placed.set(block.id, { block, lane: branches.length, state: 'abandoned' });
  return placed;
}
