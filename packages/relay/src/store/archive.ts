import {
  type AppliedBlock,
  type BlockHistory,
  CacheBudget,
  packChanges,
  packSupplement,
  type State,
  StoredState,
  unpackChanges,
} from '@oribi/chain';
import { type HeaderState, headerStateCodec, type Watermark } from '@oribi/consensus';
import {
  blockNumberOf,
  chainIdOf,
  type Checksum256,
  decode,
  encode,
  type Genesis,
  genesisCodec,
  MIB,
  type Name,
  NO_BYTES,
  Reader,
  Writer,
} from '@oribi/protocol';
import {
  type Final,
  finalCodec,
  NO_ROOT,
  type Origin,
  originCodec,
  type Root,
  rootCodec,
  watermarkCodec,
} from './archive-records.ts';
import { CheckedStore } from './checked-store.ts';
import { HistoryIndex } from './history-index.ts';
import { KEYS, numbered } from './keys.ts';
import { PageTree } from './page-tree.ts';
import type { DamageError, Records, Staging, Store } from './store.ts';
import { WriteQueue } from './write-queue.ts';

const DEFAULT_STATE_CACHE_MB = 32;
/** The changes that wait for a checkpoint may weigh this share of the cache. More would lengthen a restart. */
const WAITING_SHARE_OF_CACHE = 1 / 32;
const MAX_WAITING_BYTES = 8 * MIB;
/** What a change weighs beyond its bytes, since a small one costs a checkpoint a page all the same. */
const CHANGE_WEIGHT_BYTES = 100;
/** How far pruning catches up with each write, so that a long chain's first pruning holds nothing up. */
const MAX_PRUNED_AT_ONCE = 1024;
/** A block with traces counts as this many, since its part of the index must be found. */
const PRUNING_WEIGHT_OF_TRACES = 64;

export interface ArchiveOptions {
  /**
   * The bound on the pages and records that are kept in memory. Infinity keeps all that blocks change there and
   * makes no checkpoints, for a store that is in memory itself.
   */
  readonly stateCacheMb?: number;
  /** False for a replay that only checks a chain. It then stores the state alone. */
  readonly keepsBlocks?: boolean;
  /** Of the irreversible blocks it keeps only the last so many, with their history. */
  readonly retainBlocks?: number;
}

const USUAL_ROOT_BYTES = 2000;

/** What a node keeps: every block and its traces, the state at the last irreversible one, and what its producers have signed. */
export class Archive {
  readonly queue: WriteQueue;
  readonly history: HistoryIndex;
  /** The state at the last checkpoint. To fill it from outside the chain, update it and then call `startAt`. */
  readonly stateTree: PageTree;
  private readonly store: CheckedStore;
  private readonly staging: Staging;
  private readonly storedState: StoredState;
  private readonly root: Root;
  /** A producer asks for its own in every slot. */
  private readonly watermarks = new Map<Name, Watermark>();
  private readonly maxWaitingBytes: number;
  private readonly keepsBlocks: boolean;
  private readonly retainBlocks: number;

  /** For a store that is known to be as another archive left it. */
  constructor(
    store: Store,
    { stateCacheMb = DEFAULT_STATE_CACHE_MB, keepsBlocks = true, retainBlocks = Infinity }: ArchiveOptions = {},
  ) {
    const checked = (this.store = new CheckedStore(store));
    const queue = (this.queue = new WriteQueue(checked));
    this.staging = {
      get: (key) => queue.get(key),
      require: (key) => queue.get(key) ?? checked.refuse(key, 'is missing'),
      stage: (key, value) => queue.stage(key, value),
      refuse: (key, problem) => checked.refuse(key, problem),
    };
    const stored = queue.get(KEYS.root);
    this.root = stored ? decode(rootCodec, stored) : { ...NO_ROOT };
    const budget = new CacheBudget(stateCacheMb * MIB);
    this.stateTree = new PageTree(this.staging, KEYS.statePage, budget, this.root.stateTree);
    const isPaged = stateCacheMb < Infinity;
    this.storedState = new StoredState(isPaged || this.root.stateTree.rootId > 0 ? this.stateTree : undefined, budget);
    const accountTree = new PageTree(this.staging, KEYS.accountPage, budget, this.root.accountTree);
    this.history = new HistoryIndex(
      this.staging,
      accountTree,
      () => this.root.checkpointNumber,
      () => this.root.earliestNumber,
    );
    this.maxWaitingBytes = isPaged ? Math.min(budget.limitBytes * WAITING_SHARE_OF_CACHE, MAX_WAITING_BYTES) : Infinity;
    this.keepsBlocks = keepsBlocks;
    this.retainBlocks = retainBlocks;
  }

  /** For a store that has just been opened, and may have lost batches. */
  static open(store: Store, options?: ArchiveOptions): Archive {
    const archive = new Archive(store, options);
    archive.store.checkBatches();
    return archive;
  }

  /** Told once, in the middle of the read that met it. That read and every later one throw the same error. */
  onDamage(listener: (error: DamageError) => void): void {
    this.store.onDamage = listener;
  }

  /** Undefined in a store that holds no chain yet. */
  chainId(): Checksum256 | undefined {
    const genesis = this.genesis();
    return genesis ? chainIdOf(genesis) : this.origin()?.chainId;
  }

  /** A chain's store has either this or a genesis. */
  origin(): Origin | undefined {
    const stored = this.queue.get(KEYS.origin);
    return stored && decode(originCodec, stored);
  }

  putOrigin(origin: Origin): void {
    this.queue.stage(KEYS.origin, encode(originCodec, origin));
  }

  genesis(): Genesis | undefined {
    const stored = this.queue.get(KEYS.genesis);
    return stored && decode(genesisCodec, stored);
  }

  putGenesis(genesis: Genesis): void {
    this.queue.stage(KEYS.genesis, encode(genesisCodec, genesis));
  }

  block(id: Checksum256): Uint8Array | undefined {
    const key = KEYS.block(id);
    return (
      this.queue.get(key) ?? (this.irreversibleId(blockNumberOf(id)) === id ? this.staging.require(key) : undefined)
    );
  }

  putBlock({ headerState, packed }: AppliedBlock): void {
    if (this.keepsBlocks) this.queue.stage(KEYS.block(headerState.id), packed);
  }

  deleteBlock({ headerState }: AppliedBlock): void {
    this.queue.stage(KEYS.block(headerState.id), undefined);
  }

  /** Those of every branch, each after its parent. */
  async *blocksAbove(number: number): AsyncIterable<Uint8Array> {
    for await (const batch of this.queue.scan(KEYS.block(numbered(number + 1)), KEYS.block('g'))) {
      for (const [, packed] of batch) yield packed;
    }
  }

  private final(number: number): Final | undefined {
    const isKept = this.keepsBlocks && number >= this.root.earliestNumber && number <= this.root.number;
    return isKept ? decode(finalCodec, this.staging.require(KEYS.final(number))) : undefined;
  }

  irreversibleId(number: number): Checksum256 | undefined {
    return this.final(number)?.id;
  }

  /** Undefined for a block in which nothing happened. */
  historyRecord(number: number): Uint8Array | undefined {
    return this.final(number)?.hasTraces ? this.staging.require(KEYS.traces(number)) : undefined;
  }

  hasSupplement(number: number): boolean {
    return this.final(number)?.hasSupplement ?? false;
  }

  /** What state history needs of a block. Undefined for one that this node has not run under this format. */
  supplement(number: number): Uint8Array | undefined {
    return this.hasSupplement(number) ? this.staging.require(KEYS.supplement(number)) : undefined;
  }

  addSupplement(number: number, supplement: Uint8Array): void {
    this.queue.stage(KEYS.final(number), encode(finalCodec, { ...this.final(number)!, hasSupplement: true }));
    this.queue.stage(KEYS.supplement(number), supplement);
  }

  /** 0 in a store that holds no chain yet. */
  lastIrreversibleNumber(): number {
    return this.root.number;
  }

  /** The first block that it has. Below it there is neither a block nor its history. */
  earliestNumber(): number {
    return this.root.earliestNumber;
  }

  /** The id of the block before the earliest, while that is the block of the snapshot that the store began with. */
  snapshotBlockId(): Checksum256 | undefined {
    const id = this.root.earliestNumber > 1 ? this.origin()?.blockId : undefined;
    return id && blockNumberOf(id) === this.root.earliestNumber - 1 ? id : undefined;
  }

  /** The tree of accounts' actions must have counted a block's before they go, and the root's own block stays. */
  lastPrunableNumber(): number {
    return Math.min(this.root.checkpointNumber, this.root.number - 1);
  }

  /** Gives up the blocks below this one, without reading or removing their records. */
  forgetBelow(number: number): void {
    const headerState = this.rootHeaderState();
    this.root.earliestNumber = number;
    this.putRoot(headerState);
  }

  private prune(addedBlocks: number): void {
    const { root, queue } = this;
    const lastUnwanted = root.number - this.retainBlocks;
    if (lastUnwanted > root.checkpointNumber) this.checkpoint();
    let left = MAX_PRUNED_AT_ONCE + addedBlocks * PRUNING_WEIGHT_OF_TRACES;
    for (; left > 0 && root.earliestNumber <= lastUnwanted; root.earliestNumber++) {
      const number = root.earliestNumber;
      const { id, hasTraces } = this.final(number)!;
      for (const key of [KEYS.block(id), KEYS.final(number), KEYS.supplement(number)]) queue.stage(key, undefined);
      left -= hasTraces ? PRUNING_WEIGHT_OF_TRACES : 1;
      if (!hasTraces) continue;
      queue.stage(KEYS.traces(number), undefined);
      this.history.remove(number);
    }
  }

  /** What these blocks changed, and their traces, go into the same batch that marks them irreversible. */
  putIrreversible(blocks: readonly AppliedBlock[]): void {
    const { root } = this;
    for (const block of blocks) {
      const { headerState, state, history } = block;
      if (this.keepsBlocks) this.putFinal(headerState.id, history, block.unheld && packSupplement(block));
      const { packed, count } = packChanges(state);
      this.queue.stage(KEYS.changes(headerState.number), packed);
      this.storedState.add(state);
      root.number = headerState.number;
      root.waitingBytes += packed.length + count * CHANGE_WEIGHT_BYTES;
      if (root.waitingBytes >= this.maxWaitingBytes) this.checkpoint();
    }
    this.prune(blocks.length);
    this.putRoot(blocks.at(-1)!.headerState);
  }

  putFinal(id: Checksum256, history: BlockHistory | undefined, supplement?: Uint8Array): void {
    const number = blockNumberOf(id);
    const final = { id, hasTraces: history !== undefined, hasSupplement: supplement !== undefined };
    this.queue.stage(KEYS.final(number), encode(finalCodec, final));
    if (supplement) this.queue.stage(KEYS.supplement(number), supplement);
    if (!history) return;
    this.queue.stage(KEYS.traces(number), history.record);
    if (history.buckets.size > 0) this.history.add(number, history.buckets);
  }

  /** Declares that the trees, as they were filled from outside, stand at this block, and which block is the first. */
  startAt(headerState: HeaderState, earliestNumber = 1): void {
    this.root.earliestNumber = earliestNumber;
    this.root.number = this.root.checkpointNumber = headerState.number;
    this.putRoot(headerState);
  }

  private putRoot(headerState: HeaderState): void {
    const { root } = this;
    root.stateTree = this.stateTree.root;
    root.accountTree = this.history.tree.root;
    const writer = new Writer(USUAL_ROOT_BYTES);
    rootCodec.write(writer, root);
    headerStateCodec.write(writer, headerState);
    this.queue.stage(KEYS.root, writer.finish());
  }

  private *waitingChanges(): Generator<Uint8Array> {
    for (let number = this.root.checkpointNumber + 1; number <= this.root.number; number++)
      yield this.staging.require(KEYS.changes(number));
  }

  /**
   * Moves the changes that wait into the trees. A block's own write is one record, however much it changed, and a
   * record that every block changes costs a page only now.
   */
  private checkpoint(): void {
    const { root } = this;
    const changes = new Map<string, Uint8Array | undefined>();
    for (const packed of this.waitingChanges())
      for (const [key, value] of unpackChanges(packed)) changes.set(key, value);
    this.stateTree.update(changes);
    this.storedState.advance();
    this.history.checkpoint();
    while (root.checkpointNumber < root.number) this.queue.stage(KEYS.changes(++root.checkpointNumber), undefined);
    root.waitingBytes = 0;
  }

  /** The state at the last irreversible block, which is an empty one before the first. Call it once. */
  openState(): State {
    return this.storedState.open(this.waitingChanges());
  }

  private rootHeaderState(): HeaderState {
    const reader = new Reader(this.staging.require(KEYS.root));
    rootCodec.read(reader);
    return headerStateCodec.read(reader);
  }

  /** A snapshot's block has no bytes. */
  loadRoot(): AppliedBlock {
    const headerState = this.rootHeaderState();
    const isKept = headerState.number >= this.root.earliestNumber;
    const packed = isKept ? this.staging.require(KEYS.block(headerState.id)) : NO_BYTES;
    return { chainId: this.chainId()!, headerState, state: this.openState(), packed };
  }

  signingKeys(): string[] {
    return this.store.signingKeys();
  }

  /** The watermarks and safety records that are on disk. */
  signingRecords(): Records {
    return this.store.signingRecords();
  }

  watermark(producer: Name): Watermark | undefined {
    if (this.watermarks.has(producer)) return this.watermarks.get(producer);
    const stored = this.queue.get(KEYS.watermark(producer));
    return stored && decode(watermarkCodec, stored);
  }

  putWatermark(producer: Name, watermark: Watermark): void {
    this.watermarks.set(producer, watermark);
    this.queue.stage(KEYS.watermark(producer), encode(watermarkCodec, watermark));
  }
}
