import type { Checksum256 } from '@oribi/protocol';
import type { Context } from '../context.ts';
import { TICK_MS } from '../limits.ts';
import { type Backoff, backoffMs } from '../peers/backoff.ts';
import type { Peer } from '../peers/peer.ts';
import type { Transactions } from '../wire/messages.ts';

/** The first wait is longer than a transaction stays pending on a healthy chain. */
const RESEND: Backoff = { firstMs: 2000, factor: 2, maxMs: 16_000 };
/** A message costs far more than a transaction in it, so after a flush the next one waits this long to fill. */
const FLUSH_INTERVAL_MS = 10;
/** A peer's next batch waits while the host has this many. That is few enough for a block's keys not to wait long. */
const MAX_TRANSACTIONS_IN_HOST = 256;

/** Carries transactions to and from peers, and sends them again for as long as they stay pending. */
export class TransactionGossip {
  private hasNews = false;
  private isFlushScheduled = false;
  private cancelFlush: (() => void) | undefined;
  /** Watching only the oldest costs nothing while the pool drains, and any that is stuck soon becomes the oldest. */
  private oldest: { readonly id: Checksum256; waitedMs: number; resends: number } | undefined;

  constructor(
    private readonly context: Context,
    private readonly peers: ReadonlyMap<string, Peer>,
  ) {}

  announce(packed: Uint8Array, from: string | undefined): void {
    const source = this.sourceOf(from);
    for (const peer of this.peers.values()) {
      if (!peer.needsForwardFrom(source)) continue;
      peer.outbox.add(packed, false);
      this.hasNews = true;
      this.flushSoon();
    }
  }

  /** A new connection starts with all that is pending. */
  greet(peer: Peer): void {
    for (const { packed, from } of this.context.host.pendingTransactions()) {
      if (peer.needsForwardFrom(this.sourceOf(from))) peer.outbox.add(packed, true);
    }
    peer.outbox.flush();
  }

  receive(peer: Peer, message: Transactions): void {
    peer.inbox.add(message);
    this.deliverBatches(peer);
  }

  tick(): void {
    for (const { link, inbox, outbox } of this.peers.values()) {
      outbox.tick();
      const sequences = inbox.missing();
      if (sequences.length > 0) link.send({ type: 'get_batches', sequences });
    }
    this.watchOldest();
  }

  stop(): void {
    this.cancelFlush?.();
    this.hasNews = this.isFlushScheduled = false;
  }

  private sourceOf(from: string | undefined): Peer | undefined {
    return from === undefined ? undefined : this.peers.get(from);
  }

  private deliverBatches(peer: Peer): void {
    const { link, inbox } = peer;
    for (let batch; link.isOpen && inbox.inHost < MAX_TRANSACTIONS_IN_HOST && (batch = inbox.take());)
      for (const packed of batch) this.deliver(peer, packed);
  }

  private deliver(peer: Peer, packed: Uint8Array): void {
    const { link, inbox, identity, name } = peer;
    inbox.inHost++;
    link.beginReceive(packed.length);
    this.context.host.receiveTransaction(packed, identity).then(
      (verdict) => {
        link.endReceive(packed.length);
        if (verdict.kind === 'rejected') link.close('rejected', `a transaction from ${name}: ${verdict.reason}`);
        inbox.inHost--;
        this.deliverBatches(peer);
      },
      (error: unknown) => link.fail(error),
    );
  }

  private flushSoon(): void {
    if (this.isFlushScheduled) return;
    this.isFlushScheduled = true;
    this.context.clock.soon(() => this.flush());
  }

  private flush(): void {
    this.isFlushScheduled = this.hasNews;
    if (!this.hasNews) return;
    this.hasNews = false;
    for (const peer of this.peers.values()) peer.outbox.flush();
    this.cancelFlush = this.context.clock.after(FLUSH_INTERVAL_MS, () => this.flush());
  }

  private watchOldest(): void {
    const [first] = this.context.host.pendingTransactions();
    if (first?.id !== this.oldest?.id) this.oldest = first && { id: first.id, waitedMs: 0, resends: 0 };
    else if (this.oldest && (this.oldest.waitedMs += TICK_MS) >= backoffMs(RESEND, this.oldest.resends)) {
      this.oldest.waitedMs = 0;
      this.resend(this.oldest.resends++ > 0);
    }
  }

  /**
   * A peer may have ignored a transaction only because it was behind, or on another fork. If once more by the usual
   * routes has not helped, we stop counting on the source to reach its own neighbours.
   */
  private resend(takesEveryRoute: boolean): void {
    const peers = [...this.peers.values()].filter((peer) => !peer.outbox.hasWaiting);
    if (peers.length === 0) return;
    for (const { packed, from } of this.context.host.pendingTransactions()) {
      const source = this.sourceOf(from);
      for (const peer of peers) {
        if (takesEveryRoute ? peer !== source : peer.needsForwardFrom(source)) peer.outbox.add(packed, true);
      }
    }
    for (const peer of peers) peer.outbox.flush();
  }
}
