import { type AppliedBlock, emptyTrace, PendingBlock, type State, type TransactionTrace } from '@oribi/chain';
import { beginHeader } from '@oribi/consensus';
import { type PackedTransaction, peekTransactionCount, type Slot, slotAt } from '@oribi/protocol';
import { StoreError } from '../store/store.ts';
import { type Arrivals, unexpectedFailure } from './arrivals.ts';
import { Backlog, MAX_RERUNS_PER_HEAD } from './backlog.ts';
import { OverloadError } from './overload-gate.ts';
import type { Environment } from './environment.ts';
import type { NodeEvents } from './events.ts';
import { ForkedOut } from './forked-out.ts';
import type { Ledger } from './ledger.ts';
import { Pool, type PoolEntry } from './pool.ts';

/** How much work runs before timers and sockets get their turn, counted as billed CPU so that it never reads a clock. */
const SLICE_US = 20_000;
const MIN_COST_US = 50;
/** A stream of blocks, as in a sync, still leaves the pool one slice this often. */
const MAX_YIELD_MS = 100;
/** While no blocks come, the pending block's time may fall this far behind before it is begun again. */
const MAX_STALE_SLOTS = 12;

/** Opens the block that pending transactions run in. A producer's opens a real one in its own slots. */
export type BlockOpener = (head: AppliedBlock, slot: Slot) => PendingBlock;

export const openSpeculativeBlock: BlockOpener = (head, slot) =>
  new PendingBlock(head, beginHeader(head.headerState, slot, 0), 'speculate');

export interface PendingSnapshot {
  readonly pool: readonly PoolEntry[];
  /** The open block, if the whole pool has run in it. */
  readonly block: PendingBlock | undefined;
}

const isOutOfRoom = ({ error }: TransactionTrace): boolean =>
  error?.name === 'block_cpu_usage_exceeded' || error?.name === 'block_net_usage_exceeded';

/**
 * The head's state with this node's pending transactions on top. On each new head they run again, in order, and only
 * then do new arrivals run. When a producer's block is full, the rest wait for the next. Those of them that
 * were acknowledged still run for a reader, in an overflow on top of that block. A pool that is too large for
 * this is a `Backlog`.
 */
export class Pending {
  readonly pool = new Pool();
  openBlock: BlockOpener = openSpeculativeBlock;
  private readonly backlog: Backlog;
  private readonly forkedOut = new ForkedOut();
  private head: AppliedBlock;
  private block: PendingBlock | undefined;
  /** What has yet to run again on the current block. */
  private reruns: Iterator<PoolEntry, undefined> | undefined;
  private isFull = false;
  private overflow: PendingBlock | undefined;
  private spentUs = 0;
  private isDraining = false;
  private isDrainScheduled = false;
  private isStopped = false;
  private blocksInHand = 0;
  private cancelYield: (() => void) | undefined;
  private readers: (() => void)[] = [];

  constructor(
    private readonly ledger: Ledger,
    private readonly arrivals: Arrivals,
    private readonly environment: Pick<Environment, 'clock' | 'log'>,
    private readonly events: NodeEvents,
    onLagging: () => void,
  ) {
    this.head = ledger.head;
    this.backlog = new Backlog(this.pool, environment.clock, {
      onLagging: () => {
        this.wakeReaders();
        onLagging();
      },
      onQuiet: () => this.drainSoon(),
    });
    events.on('head', (head, undone) => this.moveTo(head, undone));
  }

  /** Why new transactions cannot run for now, if that is so. */
  get whyLagging(): string | undefined {
    return this.isBehind && this.backlog.isLagging ? this.backlog.reason : undefined;
  }

  /** The state in which a client reads its own writes. Read it at once: it changes with the next transaction. */
  async state(): Promise<State> {
    // A head may come between the wake-up and the read.
    while (this.isBehind) {
      if (this.backlog.isLagging) return this.backlog.wholeState!;
      if (this.isFull) this.drainSoon();
      await new Promise<void>((wake) => this.readers.push(wake));
    }
    return (this.overflow ?? this.block ?? this.ledger.head).state;
  }

  /** The open block, for trying a transaction without keeping it. */
  async currentBlock(): Promise<PendingBlock> {
    this.ensureBlock();
    this.drain();
    await this.state();
    if (this.whyLagging) throw new OverloadError(this.whyLagging);
    const block = this.ensureBlock();
    return this.overflow ?? block;
  }

  /** Makes sure that the open block is for `slot`, and runs in it what can run now. */
  prepare(slot: Slot): PendingBlock {
    // A standby that has just taken over may have opened this very block while it was still a relay.
    if (this.block?.header.slot !== slot || this.block.purpose !== 'produce') this.open(slot);
    this.drain();
    return this.block!;
  }

  snapshot(): PendingSnapshot {
    if (!this.forkedOut.isEmpty) this.takeBack(Infinity);
    const isWhole = this.pool.size > 0 && !this.isBehind && !this.isFull;
    return { pool: [...this.pool.values()], block: isWhole ? this.block?.clone() : undefined };
  }

  restore({ pool, block }: PendingSnapshot): void {
    this.pool.prepend(pool);
    this.block = block?.clone();
    // Not at once: a producer has yet to take over the opening of blocks.
    if (this.isBehind) this.drainSoon();
  }

  stop(): void {
    this.isStopped = true;
    this.backlog.stop();
    this.cancelYield?.();
    this.wakeReaders();
  }

  /** Blocks go before transactions: what ran while this one is checked would only have to run again on top of it. */
  async yieldTo<Result>(check: Promise<Result>): Promise<Result> {
    this.blocksInHand++;
    try {
      return await check;
    } finally {
      if (--this.blocksInHand === 0 && this.cancelYield) this.drainSoon();
    }
  }

  /** Runs whatever is ready, for one slice. */
  drain(): void {
    if (this.isDraining || this.isDrainScheduled || this.isStopped) return;
    if (this.blocksInHand === 0 || this.block?.purpose === 'produce') this.runSlice();
    else this.cancelYield ??= this.environment.clock.after(MAX_YIELD_MS, () => this.runSlice());
  }

  /** A fault that no one transaction explains stops the node. */
  private runSlice(): void {
    this.cancelYield?.();
    this.cancelYield = undefined;
    this.isDraining = true;
    try {
      this.spentUs = 0;
      // What a fork gave back is older than all else, so nothing runs until it is in the pool.
      if (!this.forkedOut.isEmpty) {
        this.takeBack(SLICE_US / MIN_COST_US);
        this.spentUs = SLICE_US;
      }
      for (let trace; this.spentUs < SLICE_US && (trace = this.runNext());)
        this.spentUs += Math.max(trace.elapsedUs, MIN_COST_US);
      if (this.spentUs >= SLICE_US) this.drainSoon();
    } catch (error) {
      this.events.emit('failed', error as Error);
    } finally {
      this.isDraining = false;
    }
    if (!this.isBehind) this.catchUp();
    else if (this.isFull && this.readers.length === 0) this.backlog.endRerun();
    else this.backlog.beginRerun();
  }

  private get isBehind(): boolean {
    if (this.isStopped) return false;
    return !this.forkedOut.isEmpty || (this.pool.size > 0 && (!this.block || this.reruns !== undefined));
  }

  private catchUp(): void {
    this.backlog.endRerun();
    this.wakeReaders();
  }

  private drainSoon(): void {
    if (this.isDrainScheduled) return;
    this.isDrainScheduled = true;
    this.environment.clock.soon(() => {
      this.isDrainScheduled = false;
      this.drain();
    });
  }

  private wakeReaders(): void {
    if (this.readers.length > 0) for (const wake of this.readers.splice(0)) wake();
  }

  private leaveBlock(): void {
    if (!this.isBehind) this.backlog.wholeState = (this.overflow ?? this.block ?? this.head).state;
    this.block = this.reruns = this.overflow = undefined;
    this.isFull = false;
  }

  private open(slot: Slot): PendingBlock {
    this.leaveBlock();
    this.reruns = this.pool.values();
    return (this.block = this.openBlock(this.ledger.head, slot));
  }

  private ensureBlock(): PendingBlock {
    const slot = Math.max(this.ledger.head.headerState.header.timestamp, slotAt(this.environment.clock.nowMs())) + 1;
    return this.block && this.block.header.slot + MAX_STALE_SLOTS >= slot ? this.block : this.open(slot);
  }

  private runNext(): TransactionTrace | undefined {
    if (!this.isBehind && !this.arrivals.next()) return undefined;
    const block = this.ensureBlock();
    if (this.isFull) return this.readers.length > 0 ? this.runInOverflow(block) : undefined;
    if (this.backlog.isParked && this.isBehind && block.purpose !== 'produce') return this.reviewNext(block);
    const older = this.reruns?.next().value;
    if (older) return this.runAgain(block, older);
    this.reruns = undefined;

    const arrival = this.arrivals.next();
    if (!arrival) return undefined;
    const trace = this.isolate(block, arrival.packed, () => arrival.run(block));
    // Fuel does not count such work as compiling a contract.
    this.spentUs += Math.max(0, arrival.spentUs - Math.max(trace.elapsedUs, MIN_COST_US));
    this.isFull = isOutOfRoom(trace);
    if (this.isFull) return undefined;
    if (!trace.error) this.pool.add(arrival.entry());
    this.arrivals.answer(trace);
    return trace;
  }

  private runAgain(block: PendingBlock, entry: PoolEntry): TransactionTrace {
    const trace = this.isolate(block, entry.packed, () => block.apply(entry));
    this.isFull = isOutOfRoom(trace);
    if (this.isFull) this.reruns = startingWith(entry, this.reruns!);
    else if (trace.error) this.drop(entry, trace);
    return trace;
  }

  private runInOverflow(full: PendingBlock): TransactionTrace | undefined {
    const entry = this.reruns?.next().value;
    if (!entry) return (this.reruns = undefined);
    const overflow = (this.overflow ??= full.speculate());
    const trace = this.isolate(full, entry.packed, () => overflow.apply(entry));
    if (trace.error && !isOutOfRoom(trace)) this.drop(entry, trace);
    return trace;
  }

  private reviewNext({ header }: PendingBlock): TransactionTrace | undefined {
    const next = this.backlog.nextToReview(() => openSpeculativeBlock(this.head, header.slot));
    if (!next) return undefined;
    const [block, entry] = next;
    const trace = this.isolate(this.block!, entry.packed, () => block.apply(entry));
    if (trace.error) this.drop(entry, trace);
    return trace;
  }

  private drop(entry: PoolEntry, trace: TransactionTrace): void {
    this.pool.delete(entry);
    this.events.emit('transactionDropped', entry, trace);
  }

  /** Turns a fault of the node's own into a refusal. The block may be half changed by then, so it is begun again. */
  private isolate({ header }: PendingBlock, packed: PackedTransaction, run: () => TransactionTrace): TransactionTrace {
    try {
      return run();
    } catch (error) {
      if (error instanceof StoreError) throw error;
      this.open(header.slot);
      this.backlog.abandonReview();
      this.backlog.wholeState = undefined;
      const failure = unexpectedFailure(packed, error, this.environment.log);
      return { ...emptyTrace(packed.id, header.number, header.slot), error: failure };
    }
  }

  private moveTo(head: AppliedBlock, undone: readonly AppliedBlock[]): void {
    const { pool, backlog, forkedOut } = this;
    this.leaveBlock();
    // Only the head itself is new unless the branch has changed, and the pool's oldest are the likeliest to be in it.
    const isNext = head.headerState.header.previous === this.head.headerState.id;
    const takenCount = pool.deleteSeen(head.state, isNext ? peekTransactionCount(head.packed) : Infinity);
    this.head = head;
    if (undone.length > 0) {
      forkedOut.add(undone);
      this.takeBack(MAX_RERUNS_PER_HEAD);
    }
    backlog.onHead(pool.size > MAX_RERUNS_PER_HEAD || !forkedOut.isEmpty, takenCount === 0 && undone.length === 0);
    if (this.isBehind) backlog.beginRerun();
    else backlog.wholeState = undefined;
    // Not at once: more blocks may be in the same batch, and the new head must be stored and sent first.
    if (this.isBehind || this.arrivals.size > 0) this.drainSoon();
    if (!this.isBehind) this.catchUp();
  }

  private takeBack(count: number): void {
    const entries = this.forkedOut.unpack(count, this.head);
    if (!entries) return;
    this.pool.prepend(entries);
    // Nothing has run yet in a block that was opened meanwhile.
    if (this.block) this.reruns = this.pool.values();
  }
}

function startingWith<Item>(first: Item, rest: Iterator<Item, undefined>): Iterator<Item, undefined> {
  const unread = [first];
  return { next: () => (unread.length > 0 ? { value: unread.pop()! } : rest.next()) };
}
