import {
  CONGESTED_BYTES,
  MAX_BUFFERED_BYTES_TO_SERVE,
  MAX_TRANSACTIONS_PER_BATCH,
  TRANSACTION_BATCH_BYTES,
  WINDOW_BATCHES,
  WINDOW_BYTES,
} from '../limits.ts';
import type { Link } from '../peers/link.ts';
import { PeerError } from '../wire/go-away.ts';

/** A peer that acknowledges nothing for this long no longer holds the node's clients back. */
const STALLED_TICKS = 6;

interface Batch {
  /** The same arrays stand in every peer's outbox, so a wide mesh costs no more memory than one peer. */
  readonly transactions: Uint8Array[];
  sizeBytes: number;
  /** A replay is as large as the pool, and no sign that the peer is slow, so it counts against no limit. */
  readonly isReplay: boolean;
}

/** The transactions on their way to one peer: in order, in numbered batches, each kept until it is acknowledged. */
export class TransactionOutbox {
  private readonly waiting: Batch[] = [];
  private waitingBytes = 0;
  private readonly unacknowledged: Batch[] = [];
  private unacknowledgedBytes = 0;
  private acknowledged = 0;
  private ticksWithoutProgress = 0;

  constructor(private readonly link: Link) {}

  get batchesSent(): number {
    return this.acknowledged + this.unacknowledged.length;
  }

  get hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  get isCongested(): boolean {
    return this.waitingBytes > CONGESTED_BYTES && this.ticksWithoutProgress < STALLED_TICKS;
  }

  tick(): void {
    if (this.unacknowledged.length > 0) this.ticksWithoutProgress++;
  }

  add(packed: Uint8Array, isReplay: boolean): void {
    let batch = this.waiting.at(-1);
    if (batch?.isReplay !== isReplay || !hasRoom(batch, packed)) {
      this.waiting.push((batch = { transactions: [], sizeBytes: 0, isReplay }));
    }
    batch.transactions.push(packed);
    batch.sizeBytes += packed.length;
    if (!isReplay) this.waitingBytes += packed.length;
  }

  /** Sends as much as the window allows. */
  flush(): void {
    while (this.hasWaiting && this.unacknowledged.length < WINDOW_BATCHES && this.unacknowledgedBytes < WINDOW_BYTES) {
      const batch = this.waiting.shift()!;
      if (!batch.isReplay) this.waitingBytes -= batch.sizeBytes;
      this.send(this.batchesSent, batch);
      this.unacknowledged.push(batch);
      this.unacknowledgedBytes += batch.sizeBytes;
    }
    if (this.hasWaiting) this.link.limitQueue(this.waitingBytes);
  }

  acknowledge(batchesReceived: number): void {
    if (batchesReceived > this.batchesSent) {
      throw new PeerError('malformed', `${batchesReceived} batches are acknowledged, of ${this.batchesSent} sent`);
    }
    if (batchesReceived <= this.acknowledged) return;
    for (const { sizeBytes } of this.unacknowledged.splice(0, batchesReceived - this.acknowledged)) {
      this.unacknowledgedBytes -= sizeBytes;
    }
    this.acknowledged = batchesReceived;
    this.ticksWithoutProgress = 0;
    this.flush();
  }

  sendAgain(sequences: readonly number[]): void {
    for (const sequence of new Set(sequences)) {
      const batch = this.unacknowledged[sequence - this.acknowledged];
      if (batch && this.link.connection.bufferedBytes < MAX_BUFFERED_BYTES_TO_SERVE) this.send(sequence, batch);
    }
  }

  private send(sequence: number, { transactions }: Batch): void {
    this.link.send({ type: 'transactions', sequence, transactions });
  }
}

const hasRoom = ({ transactions, sizeBytes }: Batch, packed: Uint8Array): boolean =>
  transactions.length < MAX_TRANSACTIONS_PER_BATCH && sizeBytes + packed.length <= TRANSACTION_BATCH_BYTES;
