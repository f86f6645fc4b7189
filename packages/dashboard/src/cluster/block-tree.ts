import type { WatchedBlock } from '@oribi/api';

export const MAX_BLOCKS = 1500;

/** The latest blocks of every branch that any node has seen. */
export class BlockTree {
  readonly byId = new Map<string, WatchedBlock>();

  add(blocks: readonly WatchedBlock[]): void {
    for (const block of blocks) this.byId.set(block.id, block);
    if (this.byId.size <= MAX_BLOCKS) return;
    const oldestFirst = [...this.byId.values()].sort((left, right) => left.slot - right.slot);
    for (const { id } of oldestFirst.slice(0, -MAX_BLOCKS * 0.8)) this.byId.delete(id);
  }

  /** A block and its ancestors, as far as they are known. */
  *lineageOf(id: string): Iterable<WatchedBlock> {
    for (let block = this.byId.get(id); block; block = this.byId.get(block.previous)) yield block;
  }
}
