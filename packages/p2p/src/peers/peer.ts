import { TransactionInbox } from '../gossip/transaction-inbox.ts';
import { TransactionOutbox } from '../gossip/transaction-outbox.ts';
import type { Hello, NodeId, Position } from '../wire/messages.ts';
import type { Link } from './link.ts';

/** A little more than the longest gap between two statuses. */
const HEARD_WITHIN_TICKS = 6;

/** A node that has shaken hands, for as long as that one connection lasts. */
export class Peer {
  readonly nodeId: NodeId;
  readonly name: string;
  /** What the host knows it by: `producer-1#3fa9c2d07b11`. It outlasts a connection, but not a restart. */
  readonly identity: string;
  readonly inbox = new TransactionInbox();
  readonly outbox: TransactionOutbox;
  position: Position;
  neighbours: readonly NodeId[];
  /** Whether it has our hello. Until then it sends us nothing but its own, so we cannot count on it. */
  isConfirmed: boolean;

  constructor(
    readonly link: Link,
    hello: Hello,
    readonly direction: 'inbound' | 'outbound',
    /** The dialer's number for this connection. */
    readonly serial: number,
  ) {
    this.nodeId = hello.nodeId;
    this.name = hello.name;
    this.identity = `${hello.name}#${hello.nodeId.toString(16).padStart(12, '0')}`;
    this.position = hello.position;
    this.neighbours = hello.neighbours;
    this.isConfirmed = direction === 'outbound';
    this.outbox = new TransactionOutbox(link);
  }

  get isHeard(): boolean {
    return this.isConfirmed && this.link.silentTicks <= HEARD_WITHIN_TICKS;
  }

  /**
   * Whether we should pass on to this peer what came from `source`. If it hears the source itself, the source has sent
   * it there, or knew that a node still nearer the origin had.
   */
  needsForwardFrom(source: Peer | undefined): boolean {
    return !source || (source.nodeId !== this.nodeId && !this.neighbours.includes(source.nodeId));
  }
}
