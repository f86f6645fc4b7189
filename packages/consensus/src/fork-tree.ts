import { type Checksum256, refuse } from '@oribi/protocol';
import type { HeaderState } from './header-state.ts';

interface Block {
  readonly headerState: HeaderState;
}

function compareRank({ headerState: left }: Block, { headerState: right }: Block): number {
  return left.irreversibleNumber - right.irreversibleNumber || left.number - right.number;
}

function better<T extends Block>(left: T, right: T): T {
  const rank = compareRank(left, right);
  return rank > 0 || (rank === 0 && left.headerState.id < right.headerState.id) ? left : right;
}

/** The last irreversible block, which is its root, and every known block that descends from it. */
export class ForkTree<T extends Block> {
  #root: T;
  #best: T;
  /** A parent always comes before its children. */
  #blocks = new Map<Checksum256, T>();
  /** The lists are replaced and never changed, so a clone can share them. */
  #children = new Map<Checksum256, readonly T[]>();

  constructor(root: T) {
    this.#root = this.#best = root;
    this.#blocks.set(root.headerState.id, root);
  }

  get root(): T {
    return this.#root;
  }

  /** It counts the root. */
  get size(): number {
    return this.#blocks.size;
  }

  get(id: Checksum256): T | undefined {
    return this.#blocks.get(id);
  }

  /** The root first, and each block after its parent. */
  values(): IterableIterator<T> {
    return this.#blocks.values();
  }

  /** The block with the latest irreversible block, then the highest, then the one with the lowest id. */
  best(): T {
    return this.#best;
  }

  /** Whether a node whose head is `current` should switch. On a tie it stays where it is. */
  prefers(candidate: T, current: T): boolean {
    return compareRank(candidate, current) > 0;
  }

  add(block: T): void {
    const { id, number, header } = block.headerState;
    if (this.#blocks.has(id)) refuse('fork_database_exception', `block ${number} (${id}) is already known`);
    if (!this.#blocks.has(header.previous)) {
      refuse('unlinkable_block_exception', `block ${number} follows ${header.previous}, which is on no live branch`);
    }
    this.#blocks.set(id, block);
    this.#children.set(header.previous, [...this.#childrenOf(header.previous), block]);
    this.#best = better(block, this.#best);
  }

  /** Removes a block with its descendants and returns them, parents first. */
  remove(id: Checksum256): T[] {
    const block = this.get(id);
    if (!block) return [];
    if (block === this.#root) refuse('fork_database_exception', `block ${block.headerState.number} is irreversible`);
    const { previous } = block.headerState.header;
    const siblings = this.#childrenOf(previous).filter((child) => child !== block);
    this.#children.set(previous, siblings);
    const removed = this.#withDescendants([block]);
    this.#forget(removed);
    return removed;
  }

  /** The way between two blocks: what to undo, newest first, and then what to apply, oldest first. */
  branch(fromId: Checksum256, toId: Checksum256): { undo: T[]; apply: T[] } {
    const undo: T[] = [];
    const apply: T[] = [];
    let [from, to] = [this.#require(fromId), this.#require(toId)];
    while (from !== to) {
      if (from.headerState.number >= to.headerState.number) {
        undo.push(from);
        from = this.#require(from.headerState.header.previous);
      } else {
        apply.push(to);
        to = this.#require(to.headerState.header.previous);
      }
    }
    return { undo, apply: apply.reverse() };
  }

  /** The block at height `number` on the branch that ends in `id`, if the tree holds it. */
  ancestorAt(id: Checksum256, number: number): T | undefined {
    let block = this.get(id);
    if (!block || number < this.#root.headerState.number || number > block.headerState.number) return undefined;
    if (number === this.#root.headerState.number) return this.#root;
    while (block.headerState.number > number) block = this.#require(block.headerState.header.previous);
    return block;
  }

  /** Makes a block the root. `finalized` runs from after the old root up to it; `pruned` are the branches that lost. */
  advanceRoot(id: Checksum256): { finalized: T[]; pruned: T[] } {
    const finalized = this.branch(this.#root.headerState.id, id).apply;
    const rivals = finalized.flatMap((block) =>
      this.#childrenOf(block.headerState.header.previous).filter((child) => child !== block),
    );
    const pruned = this.#withDescendants(rivals);
    const passed = [this.#root, ...finalized];
    this.#root = passed.pop()!;
    this.#forget([...passed, ...pruned]);
    return { finalized, pruned };
  }

  clone(): ForkTree<T> {
    const copy = new ForkTree(this.#root);
    copy.#best = this.#best;
    copy.#blocks = new Map(this.#blocks);
    copy.#children = new Map(this.#children);
    return copy;
  }

  #require(id: Checksum256): T {
    return this.get(id) ?? refuse('fork_database_exception', `the block ${id} is on no live branch`);
  }

  #childrenOf(id: Checksum256): readonly T[] {
    return this.#children.get(id) ?? [];
  }

  #withDescendants(blocks: readonly T[]): T[] {
    const found = [...blocks];
    for (const { headerState } of found) found.push(...this.#childrenOf(headerState.id));
    return found;
  }

  #forget(blocks: readonly T[]): void {
    for (const { headerState } of blocks) {
      this.#blocks.delete(headerState.id);
      this.#children.delete(headerState.id);
    }
    if (!this.#blocks.has(this.#best.headerState.id)) this.#best = [...this.values()].reduce(better);
  }
}
