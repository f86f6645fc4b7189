import type { Context } from '../context.ts';
import type { BlockGossip } from '../gossip/block-gossip.ts';
import type { BlockRef } from '../host.ts';
import { TICK_MS } from '../limits.ts';
import { type Backoff, backoffMs } from '../peers/backoff.ts';
import type { Peer } from '../peers/peer.ts';
import type { Blocks, PackedBlock } from '../wire/messages.ts';
import { locatorOf } from './locator.ts';

/** How long an answer may take, and how long a peer rests after a useless one. */
const RETRY: Backoff = { firstMs: 500, factor: 2, maxMs: 4000 };
/** The host checks one batch while the next is on its way or waits its turn. */
const MAX_BATCHES_IN_HOST = 2;
/** A status may overtake the block that it names, which is then most likely on its way from the producer. */
const GRACE_MS = 100;
/** How long claims alone may hold a producer back. Only a fetched block that joins our branch renews it. */
const PATIENCE_MS = 3000;

/** A peer, as a source of blocks. */
interface Source {
  readonly peer: Peer;
  failures: number;
  restMs: number;
  /** The last block that it sent. A fork is fetched from here on, though our head has not moved to it yet. */
  cursor?: BlockRef;
  /** Our block at the height of its earliest, when it last found none that we share. */
  unshared?: BlockRef;
  /** The same, in the request that it has yet to answer. */
  offered?: BlockRef;
}

interface Request {
  readonly id: number;
  readonly cancelTimeout: () => void;
}

/** Fetches the blocks that peers have and we lack, a batch at a time, from the best peer that delivers. */
export class Sync {
  private readonly sources = new Map<Peer, Source>();
  private current: Source | undefined;
  private request: Request | undefined;
  private nextRequestId = 0;
  private batchesInHost = 0;
  private patienceMs = PATIENCE_MS;
  private cancelGrace: (() => void) | undefined;

  constructor(
    private readonly context: Context,
    private readonly blocks: BlockGossip,
  ) {}

  /** The peer that we are fetching from. */
  get peer(): Peer | undefined {
    return this.request || this.batchesInHost > 0 ? this.current?.peer : undefined;
  }

  get isFetchingBetterChain(): boolean {
    const { peer } = this;
    return peer !== undefined && this.patienceMs > 0 && peer.position.rank > this.context.host.rank();
  }

  /** Whether the blocks that lead from our chain to this peer's are older than any that it keeps. */
  isOutOfReach(peer: Peer): boolean {
    const { host } = this.context;
    const { earliestNumber } = peer.position;
    if (earliestNumber <= host.irreversible().number) return false;
    const { unshared } = this.sources.get(peer) ?? {};
    if (unshared && this.blocks.isOnOurBranch(unshared)) return true;
    return earliestNumber > host.head().number;
  }

  add(peer: Peer): void {
    this.sources.set(peer, { peer, failures: 0, restMs: 0 });
    this.fetch();
  }

  remove(peer: Peer): void {
    this.sources.delete(peer);
    if (this.current?.peer !== peer) return;
    this.endRequest();
    this.fetch();
  }

  stop(): void {
    this.sources.clear();
    this.endRequest();
    this.cancelGrace?.();
    this.cancelGrace = undefined;
  }

  tick(): void {
    if (this.batchesInHost === 0 && this.isFetchingBetterChain) this.patienceMs -= TICK_MS;
    for (const source of this.sources.values()) {
      if (source.restMs > 0 && (source.restMs -= TICK_MS) <= 0) this.fetch();
    }
  }

  /** Call it when a peer has said where it stands. */
  consider(peer: Peer): void {
    const source = this.sources.get(peer);
    if (!source) return;
    if (!this.lacksHeadOf(peer)) source.failures = source.restMs = 0;
    else if (peer.position.head.number > this.context.host.head().number + 1) this.fetch();
    else {
      this.cancelGrace ??= this.context.clock.after(GRACE_MS, () => {
        this.cancelGrace = undefined;
        this.fetch();
      });
    }
  }

  /** Asks for the next batch, if there is one to ask for and room for it. */
  fetch(): void {
    if (this.batchesInHost >= MAX_BATCHES_IN_HOST) return;
    // Once claims have proved worthless, peers take turns by age, so a line of new liars cannot shut out an honest one.
    const trustsClaims = this.patienceMs > 0;
    const [best] = [...this.sources.values()]
      // Any other peer would send again what the host has in hand.
      .filter((source) => this.batchesInHost === 0 || source === this.current)
      .filter(({ peer, restMs }) => restMs <= 0 && this.lacksHeadOf(peer) && !this.isOutOfReach(peer))
      .sort(
        (a, b) => a.failures - b.failures || (trustsClaims ? Number(b.peer.position.rank - a.peer.position.rank) : 0),
      );
    // A peer that has let us down before does not keep a better one waiting.
    if (best && (!this.request || best.failures < this.current!.failures)) this.ask(best);
  }

  /** Takes a late answer too, so that a link slower than the time-out still makes progress. */
  async receive(peer: Peer, { requestId, blocks }: Blocks): Promise<void> {
    const source = this.sources.get(peer);
    if (!source) return;
    const isAwaited = source === this.current && requestId === this.request?.id;
    const results = Promise.all(blocks.map((block) => this.deliver(peer, block)));
    source.cursor = blocks.at(-1)?.ref;
    if (isAwaited) source.unshared = blocks.length === 0 && this.lacksHeadOf(peer) ? source.offered : undefined;
    if (isAwaited) {
      this.endRequest();
      this.batchesInHost++;
      if (blocks.length > 0) this.fetch();
    }

    const isFruitful = (await results.finally(() => isAwaited && this.batchesInHost--)).includes(true);
    if (isFruitful) source.failures = 0;
    else if (isAwaited && this.sources.has(peer) && this.lacksHeadOf(peer)) {
      source.restMs = backoffMs(RETRY, source.failures++);
    }
    this.fetch();
  }

  private async deliver(peer: Peer, block: PackedBlock): Promise<boolean> {
    const { kind } = await this.blocks.receive(peer, block);
    if (kind !== 'accepted') return false;
    if (this.sources.has(peer) && this.blocks.isOnOurBranch(block.ref)) this.patienceMs = PATIENCE_MS;
    return true;
  }

  private lacksHeadOf({ position: { head } }: Peer): boolean {
    return head.number > this.context.host.irreversible().number && !this.blocks.has(head);
  }

  private ask(source: Source): void {
    const { clock, host } = this.context;
    const { peer, cursor } = source;
    const locator = cursor && this.blocks.has(cursor) ? [cursor, ...locatorOf(host)] : locatorOf(host);
    // The locator has gaps, and the peer can match only the blocks that it keeps.
    const number = peer.position.earliestNumber;
    const id = number > host.irreversible().number ? host.blockIdAt(number) : undefined;
    source.offered = id === undefined ? undefined : { number, id };
    if (source.offered) locator.push(source.offered);
    const cancelTimeout = clock.after(backoffMs(RETRY, source.failures), () => {
      this.request = undefined;
      source.failures++;
      this.fetch();
    });
    this.endRequest();
    this.current = source;
    this.request = { id: this.nextRequestId++, cancelTimeout };
    peer.link.send({ type: 'get_blocks', requestId: this.request.id, locator });
  }

  private endRequest(): void {
    this.request?.cancelTimeout();
    this.request = undefined;
  }
}
