import { type Checksum256, refuse } from '@oribi/protocol';
import type { HeaderState } from './header-state.ts';
import { rankOf } from './rules.ts';

interface Block {
  readonly headerState: HeaderState;
}

/** The last irreversible block, which is its root, and every valid block that descends from it. nodeos: fork_database. */
export class ForkTree<T extends Block> {
  #root: T;
  #blocks = new Map<Checksum256, T>();
  /** The lists are replaced and never changed, so a clone can share them. */
  #children = new Map<Checksum256, readonly T[]>();

  constructor(root: T) {
    this.#root = root;
    this.#blocks.set(root.headerState.id, root);
  }

  get root(): T {
    return this.#root;
  }

  get(id: Checksum256): T | undefined {
    return this.#blocks.get(id);
  }

  /**
   * Whether a node whose head is `current` should switch. On a tie it stays where it is, since a switch undoes
   * transactions and gains nothing, and the next block settles it.
   */
  prefers(candidate: T, current: T): boolean {
    return rankOf(candidate.headerState) > rankOf(current.headerState);
  }

  add(block: T): void {
    const { id, number, header } = block.headerState;
    if (this.#blocks.has(id)) refuse('fork_database_exception', `block ${number} (${id}) is already known`);
    if (!this.#blocks.has(header.previous)) {
      refuse('unlinkable_block_exception', `block ${number} follows ${header.previous}, which is on no live branch`);
    }
    this.#blocks.set(id, block);
    this.#children.set(header.previous, [...this.#childrenOf(header.previous), block]);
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
  }
}
