import type { PendingBlock, State } from '@oribi/chain';
import type { Clock } from '@oribi/p2p/environment';
import { SLOT_MS } from '@oribi/protocol';
import type { Pool, PoolEntry } from './pool.ts';

/** About two full blocks of transfers. A larger pool is a backlog, and does not run again on each head. */
export const MAX_RERUNS_PER_HEAD = 4096;
/** How many of a backlog run for each head that takes none of it. */
const REVIEWS_PER_HEAD = 1024;
/** A rerun that takes this long is about to be overtaken by the next head. */
const MAX_RERUN_MS = SLOT_MS - 50;
/** With no head for this long, there is no block to make way for. */
const QUIET_MS = 4 * SLOT_MS + 50;

interface Review {
  readonly block: PendingBlock;
  readonly entries: Iterator<PoolEntry, undefined>;
}

interface BacklogListener {
  onLagging(): void;
  /** The pool may run whole after all. */
  onQuiet(): void;
}

/**
 * What a node does when its pool cannot run again on each head. It keeps the last state in which all of the pool had
 * run, so that clients still read their own writes without waiting, and it leaves the pool for blocks to take. While
 * they take none, it reviews the pool a part at a time, to drop what no longer runs and to renew that state.
 */
export class Backlog {
  /** It holds every write that the node has acknowledged. Undefined while the head's own state does. */
  wholeState: State | undefined;
  /** The pool is left alone, except to fill a block of our own. */
  isParked = false;
  private isLate = false;
  private review: Review | undefined;
  private reviewsLeft = 0;
  private cancelLate: (() => void) | undefined;
  private cancelQuiet: (() => void) | undefined;

  constructor(
    private readonly pool: Pool,
    private readonly clock: Clock,
    private readonly listener: BacklogListener,
  ) {}

  /** Readers get `wholeState`, and new transactions cannot run. */
  get isLagging(): boolean {
    return (this.isParked || this.isLate) && this.wholeState !== undefined;
  }

  get reason(): string {
    return this.pool.size > MAX_RERUNS_PER_HEAD
      ? `${this.pool.size} transactions wait for blocks, and at most ${MAX_RERUNS_PER_HEAD} run again on each head`
      : `its ${this.pool.size} pending transactions take over ${MAX_RERUN_MS} ms to run again on each head`;
  }

  /** `isSamePool` says that the head took nothing from the pool, and gave nothing back. */
  onHead(isLarge: boolean, isSamePool: boolean): void {
    this.cancelQuiet?.();
    this.isParked = isLarge && this.wholeState !== undefined;
    // Its state would lack what a block took before the review had got to it.
    if (!this.isParked || !isSamePool) this.review = undefined;
    this.reviewsLeft = this.isParked && isSamePool ? REVIEWS_PER_HEAD : 0;
    if (!this.isParked) return;
    this.cancelQuiet = this.clock.after(QUIET_MS, () => {
      [this.isParked, this.isLate, this.review] = [false, true, undefined];
      this.listener.onQuiet();
    });
    this.listener.onLagging();
  }

  /** A rerun takes no virtual time, so only a real node is ever late. */
  beginRerun(): void {
    this.cancelLate ??= this.clock.after(MAX_RERUN_MS, () => {
      this.isLate = true;
      this.listener.onLagging();
    });
  }

  endRerun(): void {
    this.cancelLate?.();
    this.cancelLate = undefined;
    this.isLate = false;
  }

  /** The next to review and the block to run it in, if this head's share is not used up. */
  nextToReview(openBlock: () => PendingBlock): [PendingBlock, PoolEntry] | undefined {
    if (this.reviewsLeft === 0) return undefined;
    this.reviewsLeft--;
    const { block, entries } = (this.review ??= { block: openBlock(), entries: this.pool.values() });
    const entry = entries.next().value;
    if (entry) return [block, entry];
    this.wholeState = block.state;
    this.abandonReview();
    return undefined;
  }

  abandonReview(): void {
    this.review = undefined;
    this.reviewsLeft = 0;
  }

  stop(): void {
    this.endRerun();
    this.cancelQuiet?.();
    this.isParked = false;
  }
}
