import { overLimit, WINDOW_BATCHES, WINDOW_BYTES } from '../limits.ts';
import { PeerError } from '../wire/go-away.ts';
import type { Transactions } from '../wire/messages.ts';

type Batch = Transactions['transactions'];

const sizeOf = (batch: Batch): number => batch.reduce((sum, packed) => sum + packed.length, 0);

/**
 * Puts one peer's batches of transactions back in the order they were sent, and knows which are missing. A batch is
 * acknowledged only once it is taken, so a busy node slows its peer by the window, and goes on reading its blocks.
 */
export class TransactionInbox {
  /** How many transactions the host has in hand. */
  inHost = 0;
  /** How many batches have been taken, which is also the number of the next. */
  private received = 0;
  private knownSent = 0;
  private readonly early = new Map<number, Batch>();
  private earlyBytes = 0;
  private unacknowledgedBatches = 0;
  private unacknowledgedBytes = 0;

  add({ sequence, transactions }: Transactions): void {
    this.expect(sequence + 1);
    if (sequence < this.received || this.early.has(sequence)) return;
    // One that is dropped here is asked for again.
    if (sequence > this.received && this.earlyBytes >= WINDOW_BYTES) return;
    this.early.set(sequence, transactions);
    this.earlyBytes += sizeOf(transactions);
  }

  /** The batch whose turn it is, if it has come. */
  take(): Batch | undefined {
    const next = this.early.get(this.received);
    if (!next) return undefined;
    const sizeBytes = sizeOf(next);
    this.early.delete(this.received++);
    this.earlyBytes -= sizeBytes;
    this.unacknowledgedBytes += sizeBytes;
    this.unacknowledgedBatches++;
    return next;
  }

  expect(batchesSent: number): void {
    const ahead = batchesSent - this.received;
    if (ahead > WINDOW_BATCHES) {
      throw new PeerError('malformed', overLimit('a peer', ahead, 'unacknowledged batches', WINDOW_BATCHES));
    }
    this.knownSent = Math.max(this.knownSent, batchesSent);
  }

  missing(): number[] {
    const sequences: number[] = [];
    for (let sequence = this.received; sequence < this.knownSent; sequence++) {
      if (!this.early.has(sequence)) sequences.push(sequence);
    }
    return sequences;
  }

  /** At a quarter of the window, so that the sender seldom waits. */
  get isAcknowledgementDue(): boolean {
    return this.unacknowledgedBatches >= WINDOW_BATCHES / 4 || this.unacknowledgedBytes >= WINDOW_BYTES / 4;
  }

  /** Returns the count of batches received, for a status. */
  acknowledge(): number {
    this.unacknowledgedBatches = this.unacknowledgedBytes = 0;
    return this.received;
  }
}
