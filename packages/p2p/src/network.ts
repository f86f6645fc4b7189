import type { Vote } from '@oribi/consensus';
import type { Checksum256 } from '@oribi/protocol';
import { printableLine } from '@oribi/protocol';
import { type Context, positionOf } from './context.ts';
import { BlockGossip } from './gossip/block-gossip.ts';
import { TransactionGossip } from './gossip/transaction-gossip.ts';
import { VoteGossip } from './gossip/vote-gossip.ts';
import type { BlockRef } from './host.ts';
import { MAX_NAME_CHARACTERS, TICK_MS } from './limits.ts';
import { checkIrreversible, drawNodeId } from './peers/handshake.ts';
import { Mesh } from './peers/mesh.ts';
import type { Peer } from './peers/peer.ts';
import { type PeerStatus, peerStatuses } from './peers/peer-status.ts';
import { serveBlocks } from './sync/serve-blocks.ts';
import { Sync } from './sync/sync.ts';
import type { Hello, Message, NewBlock, Status } from './wire/messages.ts';

/** In a wide mesh peers take turns to get a status, so an idle node's cost grows slowly with their number. */
const STATUSES_PER_TICK = 4;
const MAX_TICKS_BETWEEN_STATUSES = 4;

export interface NetworkOptions extends Omit<Context, 'nodeId'> {
  readonly peerUrls: readonly string[];
}

/**
 * One node's side of the peer-to-peer network: it keeps the connections, gossips, and fetches missing blocks.
 *
 * @example
 * const transport = new WebSocketTransport();
 * transport.attach(httpServer);
 * const network = new Network({ name: 'relay-1', host, clock, random, transport, log, peerUrls });
 * network.start();
 */
export class Network {
  private readonly context: Context;
  private readonly byIdentity = new Map<string, Peer>();
  private readonly mesh: Mesh;
  private readonly transactions: TransactionGossip;
  private readonly blocks: BlockGossip;
  private readonly votes: VoteGossip;
  private readonly sync: Sync;
  private ticks = 0;
  private cancelTick: (() => void) | undefined;

  constructor({ peerUrls, ...options }: NetworkOptions) {
    this.context = { ...options, name: printableLine(options.name, MAX_NAME_CHARACTERS), nodeId: drawNodeId(options) };
    this.transactions = new TransactionGossip(this.context, this.byIdentity);
    this.blocks = new BlockGossip(this.context, this.byIdentity);
    this.votes = new VoteGossip(this.context, this.byIdentity);
    this.sync = new Sync(this.context, this.blocks);
    this.mesh = new Mesh(this.context, {
      onJoin: (peer) => {
        this.byIdentity.set(peer.identity, peer);
        if (peer.direction === 'outbound') this.sendStatus(peer);
        this.sync.add(peer);
        this.transactions.greet(peer);
      },
      onMessage: (peer, message) => this.receive(peer, message),
      onLeave: (peer) => {
        this.byIdentity.delete(peer.identity);
        this.sync.remove(peer);
      },
    });
    for (const url of peerUrls) this.addPeer(url);
  }

  start(): void {
    if (this.cancelTick) return;
    this.scheduleTick();
    this.mesh.start();
  }

  /** Closes every connection and leaves no timer. */
  stop(): void {
    this.cancelTick?.();
    this.cancelTick = undefined;
    this.sync.stop();
    this.transactions.stop();
    this.mesh.stop();
  }

  /** Keeps a connection to `url` from now on. */
  addPeer(url: string): void {
    this.mesh.addUrl(url);
  }

  /** From now on it dials these and no others. */
  setPeers(urls: readonly string[]): void {
    for (const url of this.mesh.dialers.keys()) if (!urls.includes(url)) this.mesh.removeUrl(url);
    for (const url of urls) this.addPeer(url);
  }

  /** Closes the connection to the node at `url`, and dials it no more. That node may still dial us. */
  removePeer(url: string): void {
    this.mesh.disconnect(url);
  }

  /** Passes on a block that the node has made, or has accepted from the peer `from`. */
  announceBlock(ref: BlockRef, packed: Uint8Array, from?: string): void {
    this.blocks.announce({ ref, packed }, from);
  }

  /** Passes on a transaction that the node has accepted, from a client or from the peer `from`. */
  announceTransaction(_id: Checksum256, packed: Uint8Array, from?: string): void {
    this.transactions.announce(packed, from);
  }

  /** Sends a vote of the node's own. */
  announceVote(vote: Vote): void {
    this.votes.announce(vote);
  }

  peers(): PeerStatus[] {
    return peerStatuses(this.mesh, this.sync);
  }

  /** We are fetching a better chain, so a block made now would be wasted. A peer that lies cannot keep this true. */
  get isSyncing(): boolean {
    return this.sync.isFetchingBetterChain;
  }

  /** Every configured peer has shaken hands or failed once, so `isSyncing` now means what it says. */
  get hasHeardFromPeers(): boolean {
    return [...this.mesh.dialers.values()].every((dialer) => dialer.hasBeenHeard);
  }

  /** Transactions come faster than some live peer takes them, so clients should be held back. */
  get isCongested(): boolean {
    for (const { outbox } of this.byIdentity.values()) if (outbox.isCongested) return true;
    return false;
  }

  private scheduleTick(): void {
    this.cancelTick = this.context.clock.after(TICK_MS, () => {
      this.scheduleTick();
      this.mesh.tick();
      this.sync.tick();
      this.transactions.tick();
      this.votes.tick();
      this.sendStatuses();
    });
  }

  private sendStatuses(): void {
    const peers = [...this.byIdentity.values()];
    const period = Math.min(MAX_TICKS_BETWEEN_STATUSES, Math.ceil(peers.length / STATUSES_PER_TICK));
    const turn = this.ticks++ % period;
    for (const peer of peers.filter((_, index) => index % period === turn)) this.sendStatus(peer);
  }

  private sendStatus({ link, inbox, outbox }: Peer): void {
    link.send({
      type: 'status',
      position: positionOf(this.context.host),
      neighbours: this.mesh.neighbours(),
      batchesSent: outbox.batchesSent,
      batchesReceived: inbox.acknowledge(),
    });
  }

  private receive(peer: Peer, message: Exclude<Message, Hello>): void {
    if ('position' in message) {
      checkIrreversible(this.context, peer.name, message.position);
      peer.position = message.position;
    }
    switch (message.type) {
      case 'status':
        return this.receiveStatus(peer, message);
      case 'block':
        return void this.receiveBlock(peer, message).catch((error: unknown) => peer.link.fail(error));
      case 'get_blocks':
        return serveBlocks(this.context.host, peer.link, message);
      case 'blocks':
        return void this.sync.receive(peer, message).catch((error: unknown) => peer.link.fail(error));
      case 'transactions':
        this.transactions.receive(peer, message);
        if (peer.inbox.isAcknowledgementDue) this.sendStatus(peer);
        return;
      case 'vote':
        return void this.votes.receive(peer, message.vote).catch((error: unknown) => peer.link.fail(error));
      case 'get_batches':
        return peer.outbox.sendAgain(message.sequences);
    }
  }

  private receiveStatus(peer: Peer, status: Status): void {
    peer.neighbours = status.neighbours;
    peer.inbox.expect(status.batchesSent);
    peer.outbox.acknowledge(status.batchesReceived);
    this.sync.consider(peer);
  }

  private async receiveBlock(peer: Peer, { block }: NewBlock): Promise<void> {
    const { kind } = await this.blocks.receive(peer, block);
    if (kind === 'unlinked') this.sync.fetch();
  }
}
