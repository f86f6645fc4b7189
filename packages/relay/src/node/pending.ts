import { type AppliedBlock, emptyTrace, hasSeen, PendingBlock, type State, type TransactionTrace } from '@oribi/chain';
import { beginHeader } from '@oribi/consensus';
import {
  decode,
  encode,
  type PackedTransaction,
  packedTransactionCodec,
  signedBlockCodec,
  type Slot,
  slotAt,
} from '@oribi/protocol';
import { StoreError } from '../store/store.ts';
import { type Arrivals, unexpectedFailure } from './arrivals.ts';
import type { Environment } from './environment.ts';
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
 * then do new arrivals run. When a producer's block is full, the rest wait for the next. Those of them that
 * were acknowledged still run for a reader, in an overflow on top of that block.
 */
export class Pending {
  readonly pool = new Pool();
  openBlock: BlockOpener = openSpeculativeBlock;
  private block: PendingBlock | undefined;
  /** What has yet to run again on the current block. */
  private backlog: Iterator<PoolEntry, undefined> | undefined;
  private isFull = false;
  private overflow: PendingBlock | undefined;
  private isDraining = false;
  private isDrainScheduled = false;
  private isStopped = false;
  private readers: (() => void)[] = [];

  constructor(
    private readonly ledger: Ledger,
    private readonly arrivals: Arrivals,
    private readonly environment: Pick<Environment, 'clock' | 'log'>,
    private readonly events: NodeEvents,
  ) {
    events.on('head', (head, undone) => this.moveTo(head, undone));
  }

  /** The state in which a client reads its own writes. Read it at once: it changes with the next transaction. */
  async state(): Promise<State> {
    // A head may come between the wake-up and the read.
    while (this.isBehind) {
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
    const block = this.ensureBlock();
    return this.overflow ?? block;
  }

  /** Makes sure that the open block is for `slot`, and runs in it what can run now. */
  prepare(slot: Slot): PendingBlock {
    if (this.block?.header.slot !== slot) this.open(slot);
    this.drain();
    return this.block!;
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

  /** Runs whatever is ready, for one slice. A fault that no one transaction explains stops the node. */
  drain(): void {
    if (this.isDraining || this.isDrainScheduled || this.isStopped) return;
    this.isDraining = true;
    try {
      let spentUs = 0;
      for (let trace; spentUs < SLICE_US && (trace = this.runNext());)
        spentUs += Math.max(trace.elapsedUs, MIN_COST_US);
      if (spentUs >= SLICE_US) this.drainSoon();
    } catch (error) {
      this.events.emit('failed', error as Error);
    } finally {
      this.isDraining = false;
    }
    if (!this.isBehind) this.wakeReaders();
  }

  private get isBehind(): boolean {
    return !this.isStopped && this.pool.size > 0 && (!this.block || this.backlog !== undefined);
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

  private open(slot: Slot): PendingBlock {
    this.isFull = false;
    this.overflow = undefined;
    this.backlog = this.pool.values();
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
    const older = this.backlog?.next().value;
    if (older) return this.runAgain(block, older);
    this.backlog = undefined;

    const arrival = this.arrivals.next();
    if (!arrival) return undefined;
    const trace = this.isolate(block, arrival.packed, () => arrival.run(block));
    this.isFull = isOutOfRoom(trace);
    if (this.isFull) return undefined;
    if (!trace.error) this.pool.add(arrival.entry());
    this.arrivals.answer(trace);
    return trace;
  }

  private runAgain(block: PendingBlock, entry: PoolEntry): TransactionTrace {
    const trace = this.isolate(block, entry.packed, () => block.apply(entry));
    this.isFull = isOutOfRoom(trace);
    if (this.isFull) this.backlog = startingWith(entry, this.backlog!);
    else if (trace.error) this.drop(entry, trace);
    return trace;
  }

  private runInOverflow(full: PendingBlock): TransactionTrace | undefined {
    const entry = this.backlog?.next().value;
    if (!entry) return (this.backlog = undefined);
    const overflow = (this.overflow ??= full.speculate());
    const trace = this.isolate(full, entry.packed, () => overflow.apply(entry));
    if (trace.error && !isOutOfRoom(trace)) this.drop(entry, trace);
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
      const failure = unexpectedFailure(packed, error, this.environment.log);
      return { ...emptyTrace(packed.id, header.number, header.slot), error: failure };
    }
  }

  private moveTo(head: AppliedBlock, undone: readonly AppliedBlock[]): void {
    this.block = this.backlog = this.overflow = undefined;
    this.isFull = false;
    for (const entry of this.pool.values()) if (hasSeen(head.state, entry.packed)) this.pool.delete(entry);
    if (undone.length > 0) this.pool.prepend(undone.toReversed().flatMap((block) => returnedBy(block, head)));
    // Not at once: more blocks may be in the same batch, and the new head must be stored and sent first.
    if (this.pool.size > 0 || this.arrivals.size > 0) this.drainSoon();
    else this.wakeReaders();
  }
}

function startingWith<Item>(first: Item, rest: Iterator<Item, undefined>): Iterator<Item, undefined> {
  const unread = [first];
  return { next: () => (unread.length > 0 ? { value: unread.pop()! } : rest.next()) };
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
