import type { AppliedBlock } from '@oribi/chain';
import { ForkTree, type HeaderState } from '@oribi/consensus';
import { blockNumberOf, type Checksum256, type Genesis } from '@oribi/protocol';
import type { Archive } from '../store/archive.ts';
import { SafetyRecords } from '../store/safety-records.ts';
import type { NodeEvents } from './events.ts';

/** All of a ledger that is not in its store. It shares the blocks themselves, which never change. */
export interface LedgerSnapshot {
  readonly genesis: Genesis | undefined;
  readonly tree: ForkTree<AppliedBlock>;
  readonly head: AppliedBlock;
}

/** A node's valid blocks: which branch it follows, what is irreversible, and the keeping of both. */
export class Ledger {
  /** Undefined on a node that began with a portable snapshot. */
  readonly genesis: Genesis | undefined;
  readonly chainId: Checksum256;
  readonly tree: ForkTree<AppliedBlock>;
  readonly safetyRecords: SafetyRecords;
  /** The head, except while a block of our own is still on its way to the disk. Others see only this one. */
  publicHead: AppliedBlock;
  /** The last irreversible block that would survive a power cut. */
  irreversible: HeaderState;
  /** From the root to the head. */
  private branch: AppliedBlock[];
  private unsyncedOwnBlocks = 0;

  constructor(
    { genesis, tree, head }: LedgerSnapshot,
    readonly archive: Archive,
    private readonly events: NodeEvents,
  ) {
    this.genesis = genesis;
    this.chainId = head.chainId;
    this.tree = tree.clone();
    this.safetyRecords = new SafetyRecords(archive.queue);
    this.publicHead = head;
    this.irreversible = tree.root.headerState;
    this.branch = [tree.root, ...tree.branch(tree.root.headerState.id, head.headerState.id).apply];
  }

  static startingAt(genesis: Genesis | undefined, root: AppliedBlock): LedgerSnapshot {
    return { genesis, tree: new ForkTree(root), head: root };
  }

  snapshot(): LedgerSnapshot {
    return { genesis: this.genesis, tree: this.tree.clone(), head: this.head };
  }

  get head(): AppliedBlock {
    return this.branch.at(-1)!;
  }

  /** The blocks of the current branch above the root, oldest first. */
  get reversible(): readonly AppliedBlock[] {
    return this.branch.slice(1);
  }

  /** On the current branch, up to the public head. */
  idAt(number: number): Checksum256 | undefined {
    if (number < 1 || number > this.publicHead.headerState.number) return undefined;
    const aboveRoot = number - this.tree.root.headerState.number;
    if (number === this.archive.earliestNumber() - 1) return this.archive.snapshotBlockId();
    return aboveRoot >= 0 ? this.branch[aboveRoot]?.headerState.id : this.archive.irreversibleId(number);
  }

  packedAt(number: number): Uint8Array | undefined {
    const id = this.idAt(number);
    return id === undefined ? undefined : this.packedWithId(id);
  }

  /** On any live branch. Of a portable snapshot's own block, a node has only the id. */
  packedWithId(id: Checksum256): Uint8Array | undefined {
    const packed = this.tree.get(id)?.packed ?? this.archive.block(id);
    return packed?.length ? packed : undefined;
  }

  has(id: Checksum256): boolean {
    return this.tree.get(id) !== undefined || this.idAt(blockNumberOf(id)) === id;
  }

  /** Takes in another's block, and follows it if its branch is now the best. `isFinal` vouches for it, as a log does. */
  add(block: AppliedBlock, isFinal = false): void {
    const finalized = this.link(block, isFinal);
    if (this.unsyncedOwnBlocks === 0) this.publicHead = this.head;
    this.store(finalized).catch(() => undefined);
  }

  /** Resolves once the block, and whatever was staged with it, is on disk. Only then may it leave this node. */
  async addOwn(block: AppliedBlock): Promise<void> {
    this.unsyncedOwnBlocks++;
    await this.store(this.link(block, false), () => {
      this.unsyncedOwnBlocks--;
      if (this.unsyncedOwnBlocks === 0) this.publicHead = this.head;
      else if (this.branch.includes(block) || block.headerState.number <= this.tree.root.headerState.number)
        this.publicHead = block;
    });
  }

  private link(block: AppliedBlock, isFinal: boolean): AppliedBlock[] {
    const { tree, head } = this;
    tree.add(block);
    this.archive.putBlock(block);
    if (!tree.prefers(block, head)) return [];

    const { undo, apply } = tree.branch(head.headerState.id, block.headerState.id);
    this.branch.length -= undo.length;
    for (const applied of apply) this.branch.push(applied);
    const finalized = this.finalizeUpTo(isFinal ? block.headerState.number : block.headerState.irreversibleNumber);
    this.events.emit('head', block, undo);
    return finalized;
  }

  private finalizeUpTo(number: number): AppliedBlock[] {
    const count = number - this.tree.root.headerState.number;
    if (count <= 0) return [];
    this.branch.splice(0, count);
    const { finalized, pruned } = this.tree.advanceRoot(this.branch[0]!.headerState.id);
    for (const block of pruned) this.archive.deleteBlock(block);
    this.archive.putIrreversible(finalized);
    return finalized;
  }

  private async store(finalized: readonly AppliedBlock[], onStored?: () => void): Promise<void> {
    const states = finalized.map(({ headerState }) => headerState);
    try {
      await this.archive.queue.flush();
    } catch (error) {
      this.events.emit('failed', error as Error);
      throw error;
    }
    onStored?.();
    if (states.length === 0) return;
    this.irreversible = states.at(-1)!;
    this.events.emit('irreversible', states);
  }
}
