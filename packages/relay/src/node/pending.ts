import { type AppliedBlock, hasSeen, PendingBlock, type State, type TransactionTrace } from '@oribi/chain';
import { beginHeader } from '@oribi/consensus';
import type { Clock } from '@oribi/p2p';
import { decode, encode, packedTransactionCodec, signedBlockCodec, type Slot, slotAt } from '@oribi/protocol';
import type { Arrivals } from './arrivals.ts';
import type { NodeEvents } from './events.ts';
import { recoverNow } from '../recovery/key-recovery.ts';
import type { Ledger } from './ledger.ts';
import { Pool, type PoolEntry } from './pool.ts';

/** How much work runs before timers and sockets get their turn, counted as billed CPU so that it never reads a clock. */
const SLICE_US = 20_000;
const MIN_COST_US = 50;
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
 * then do new arrivals run. When a producer's block is full, the rest wait for the next.
 */
export class Pending {
  readonly pool = new Pool();
  openBlock: BlockOpener = openSpeculativeBlock;
  private block: PendingBlock | undefined;
  /** What has yet to run again on the current block. */
  private backlog: Iterator<PoolEntry, undefined> | undefined;
  private isFull = false;
  private isDraining = false;
  private isDrainScheduled = false;
  private isStopped = false;
  private readers: (() => void)[] = [];

  constructor(
    private readonly ledger: Ledger,
    private readonly arrivals: Arrivals,
    private readonly clock: Clock,
    private readonly events: NodeEvents,
  ) {
    events.on('head', (head, undone) => this.moveTo(head, undone));
  }

  /** The state in which a client reads its own writes. Read it at once: it changes with the next transaction. */
  async state(): Promise<State> {
    // A head may come between the wake-up and the read.
    while (this.isBehind) await new Promise<void>((wake) => this.readers.push(wake));
    return this.block?.state ?? this.ledger.head.state;
  }

  /** The open block, for trying a transaction without keeping it. */
  async currentBlock(): Promise<PendingBlock> {
    this.ensureBlock();
    this.drain();
    await this.state();
    return this.ensureBlock();
  }

  /** Makes sure that the open block is for `slot`, and runs in it what can run now. */
  prepare(slot: Slot): PendingBlock {
    if (this.block?.header.slot !== slot) this.open(slot);
    const block = this.block!;
    this.drain();
    return block;
  }

  snapshot(): PendingSnapshot {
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
    this.wakeReaders();
  }

  /** Runs whatever is ready, for one slice. */
  drain(): void {
    if (this.isDraining || this.isDrainScheduled || this.isStopped) return;
    this.isDraining = true;
    try {
      let spentUs = 0;
      for (let trace; spentUs < SLICE_US && (trace = this.runNext());)
        spentUs += Math.max(trace.elapsedUs, MIN_COST_US);
      if (spentUs >= SLICE_US) this.drainSoon();
    } finally {
      this.isDraining = false;
    }
    if (!this.isBehind) this.wakeReaders();
  }

  private get isBehind(): boolean {
    return !this.isStopped && !this.isFull && this.pool.size > 0 && (!this.block || this.backlog !== undefined);
  }

  private drainSoon(): void {
    if (this.isDrainScheduled) return;
    this.isDrainScheduled = true;
    this.clock.soon(() => {
      this.isDrainScheduled = false;
      this.drain();
    });
  }

  private wakeReaders(): void {
    if (this.readers.length > 0) for (const wake of this.readers.splice(0)) wake();
  }

  private open(slot: Slot): PendingBlock {
    this.isFull = false;
    this.backlog = this.pool.values();
    return (this.block = this.openBlock(this.ledger.head, slot));
  }

  private ensureBlock(): PendingBlock {
    const slot = Math.max(this.ledger.head.headerState.header.timestamp, slotAt(this.clock.nowMs())) + 1;
    return this.block && this.block.header.slot + MAX_STALE_SLOTS >= slot ? this.block : this.open(slot);
  }

  private runNext(): TransactionTrace | undefined {
    if (!this.isBehind && !this.arrivals.next()) return undefined;
    const block = this.ensureBlock();
    if (this.isFull) return undefined;
    const older = this.backlog?.next().value;
    if (older) return this.runAgain(block, older);
    this.backlog = undefined;

    const arrival = this.arrivals.next();
    if (!arrival) return undefined;
    const trace = arrival.run(block);
    this.isFull = isOutOfRoom(trace);
    if (this.isFull) return undefined;
    if (!trace.error) this.pool.add(arrival.entry());
    this.arrivals.answer(trace);
    return trace;
  }

  private runAgain(block: PendingBlock, entry: PoolEntry): TransactionTrace {
    const trace = block.apply(entry);
    this.isFull = isOutOfRoom(trace);
    if (trace.error && !this.isFull) {
      this.pool.delete(entry);
      this.events.emit('transactionDropped', entry, trace);
    }
    return trace;
  }

  private moveTo(head: AppliedBlock, undone: readonly AppliedBlock[]): void {
    this.block = this.backlog = undefined;
    this.isFull = false;
    for (const entry of this.pool.values()) if (hasSeen(head.state, entry.packed)) this.pool.delete(entry);
    if (undone.length > 0) this.pool.prepend(undone.toReversed().flatMap((block) => returnedBy(block, head)));
    // Not at once: more blocks may be in the same batch, and the new head must be stored and sent first.
    if (this.pool.size > 0 || this.arrivals.size > 0) this.drainSoon();
    else this.wakeReaders();
  }
}

/** The transactions of an undone block that the new branch does not hold. */
function returnedBy(undone: AppliedBlock, head: AppliedBlock): PoolEntry[] {
  return decode(signedBlockCodec, undone.packed).transactions.flatMap(({ trx: packed }) => {
    if (typeof packed === 'string' || hasSeen(head.state, packed)) return [];
    return {
      packed,
      keys: recoverNow(packed, head.chainId),
      bytes: encode(packedTransactionCodec, packed),
      from: undefined,
      isForkedOut: true,
    };
  });
}
