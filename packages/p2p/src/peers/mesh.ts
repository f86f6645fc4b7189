import { messageOf } from '@oribi/protocol';
import { type Context, positionOf } from '../context.ts';
import {
  HANDSHAKE_TIMEOUT_TICKS,
  MAX_INBOUND_PEERS,
  MAX_NEIGHBOURS_LISTED,
  overLimit,
  SILENCE_TIMEOUT_TICKS,
  TICK_MS,
} from '../limits.ts';
import type { Connection } from '../transport/transport.ts';
import { type GoAway, goAway, goAwayText, isOffence } from '../wire/go-away.ts';
import type { Hello, Message, NodeId } from '../wire/messages.ts';
import { Dialer } from './dialer.ts';
import { GoAwayLog } from './go-away-log.ts';
import { checkHello, supersedes } from './handshake.ts';
import { Link } from './link.ts';
import { Offenders } from './offenders.ts';
import { Peer } from './peer.ts';

export interface MeshListener {
  onJoin(peer: Peer): void;
  onMessage(peer: Peer, message: Exclude<Message, Hello>): void;
  onLeave(peer: Peer): void;
}

interface Session {
  readonly link: Link;
  readonly serial: number;
  /** Undefined if the other side dialed. */
  readonly dialer: Dialer | undefined;
  /** Undefined until the handshake is done. */
  peer?: Peer;
}

/** Who we are connected to: dials, accepts, shakes hands, and keeps one live connection to each node. */
export class Mesh {
  readonly peers = new Map<NodeId, Peer>();
  readonly dialers = new Map<string, Dialer>();
  private readonly sessions = new Set<Session>();
  private readonly offenders = new Offenders();
  private readonly goAways: GoAwayLog;
  private nextSerial = 0;
  private stopAccepting: (() => void) | undefined;

  constructor(
    private readonly context: Context,
    private readonly listener: MeshListener,
  ) {
    this.goAways = new GoAwayLog(context.log);
  }

  start(): void {
    this.stopAccepting = this.context.transport.accept((connection) => this.accept(connection));
    for (const dialer of this.dialers.values()) this.dial(dialer);
  }

  stop(): void {
    this.stopAccepting?.();
    this.stopAccepting = undefined;
    for (const { link } of this.sessions) link.close('stopping', `${this.context.name} has stopped`);
    for (const dialer of this.dialers.values()) dialer.stop();
  }

  addUrl(url: string): void {
    if (this.dialers.has(url)) return;
    const dialer = new Dialer(url, this.context, (due) => this.dial(due));
    this.dialers.set(url, dialer);
    if (this.stopAccepting) this.dial(dialer);
  }

  /** A connection that is open stays so, and is not made again. */
  removeUrl(url: string): void {
    this.dialers.get(url)?.stop();
    this.dialers.delete(url);
  }

  disconnect(url: string): void {
    const dialer = this.dialers.get(url);
    if (!dialer) return;
    const peer = this.peerAt(dialer);
    for (const session of this.sessions) {
      if (session.dialer === dialer || (peer && session.peer === peer))
        session.link.close('stopping', `${this.context.name} was told to disconnect`);
    }
    this.removeUrl(url);
  }

  peerAt({ known }: Dialer): Peer | undefined {
    return known && this.peers.get(known.nodeId);
  }

  neighbours(): NodeId[] {
    const heard = [...this.peers.values()].filter((peer) => peer.isHeard);
    return heard.slice(0, MAX_NEIGHBOURS_LISTED).map((peer) => peer.nodeId);
  }

  tick(): void {
    this.offenders.tick();
    this.goAways.tick();
    for (const session of this.sessions) {
      const { link, peer, dialer } = session;
      link.tick();
      if (peer) {
        if (link.silentTicks <= SILENCE_TIMEOUT_TICKS) continue;
        link.close('timeout', `${this.context.name} heard nothing for ${SILENCE_TIMEOUT_TICKS * TICK_MS} ms`);
      } else if (link.ageTicks > HANDSHAKE_TIMEOUT_TICKS) {
        link.close('timeout', `no handshake within ${HANDSHAKE_TIMEOUT_TICKS * TICK_MS} ms`);
      } else if (dialer) this.sendHello(session);
    }
  }

  private dial(dialer: Dialer): void {
    if (dialer.isLinked || this.peerAt(dialer) || this.dialers.get(dialer.url) !== dialer) return;
    let connection: Connection;
    try {
      connection = this.context.transport.dial(dialer.url);
    } catch (error) {
      const reason = goAway('malformed', messageOf(error));
      this.goAways.report(undefined, dialer.url, reason, false);
      return dialer.retryAfter(reason, 0);
    }
    dialer.isLinked = true;
    this.sendHello(this.open(connection, dialer));
  }

  private accept(connection: Connection): void {
    const inbound = [...this.sessions].filter(({ dialer }) => !dialer).length + 1;
    if (inbound <= MAX_INBOUND_PEERS) return void this.open(connection, undefined);
    const reason = goAway('full', overLimit(this.context.name, inbound, 'inbound peers', MAX_INBOUND_PEERS));
    connection.close(goAwayText(reason));
    this.goAways.report(undefined, connection.address, reason, false);
  }

  private open(connection: Connection, dialer: Dialer | undefined): Session {
    const link = new Link(connection, this.context.log, {
      onMessage: (message) => this.receive(session, message),
      onClosed: (reason, byUs) => this.closed(session, reason, byUs),
    });
    const session: Session = { link, serial: this.nextSerial++, dialer };
    this.sessions.add(session);
    return session;
  }

  private sendHello({ link, serial }: Session): void {
    const { name, nodeId, host } = this.context;
    const position = positionOf(host);
    link.send({ type: 'hello', chainId: host.chainId, nodeId, name, serial, position, neighbours: this.neighbours() });
  }

  private receive(session: Session, message: Message): void {
    if (message.type !== 'hello') {
      // Before the handshake, a message has only overtaken a hello, and a later status makes up for it.
      if (!session.peer) return;
      session.peer.isConfirmed = true;
      return this.listener.onMessage(session.peer, message);
    }
    if (!session.peer) {
      checkHello(this.context, message);
      this.offenders.checkWelcome(message.nodeId);
    }
    // Each hello is answered, since a second one means that our answer was lost.
    if (!session.dialer) this.sendHello(session);
    if (!session.peer && session.link.isOpen) this.admit(session, message);
  }

  private admit(session: Session, hello: Hello): void {
    const { link, dialer } = session;
    const peer = dialer
      ? new Peer(link, hello, 'outbound', session.serial)
      : new Peer(link, hello, 'inbound', hello.serial);
    if (dialer) dialer.known = { nodeId: peer.nodeId, name: peer.name };

    const existing = this.peers.get(peer.nodeId);
    if (existing) {
      const loser = supersedes(this.context.nodeId, peer, existing) ? existing : peer;
      loser.link.close('duplicate', 'the two nodes have another connection');
      if (loser === peer) return;
    } else this.context.log.info({ peer: peer.name, address: link.connection.address }, 'a peer joined');

    session.peer = peer;
    this.peers.set(peer.nodeId, peer);
    this.listener.onJoin(peer);
  }

  private closed(session: Session, reason: GoAway, byUs: boolean): void {
    const { link, peer, dialer } = session;
    this.sessions.delete(session);
    const isRoutine = reason.cause === 'duplicate' || !this.stopAccepting;
    this.goAways.report(peer?.name, link.connection.address, reason, peer !== undefined && !isRoutine);
    if (dialer) {
      dialer.isLinked = false;
      dialer.retryAfter(reason, peer ? link.ageTicks : 0);
    }
    if (!peer) return;
    this.peers.delete(peer.nodeId);
    if (byUs && isOffence(reason)) this.offenders.add(peer.nodeId, reason);
    for (const other of this.dialers.values()) {
      if (other !== dialer && other.known?.nodeId === peer.nodeId) other.retryAfter(reason, link.ageTicks);
    }
    this.listener.onLeave(peer);
  }
}
