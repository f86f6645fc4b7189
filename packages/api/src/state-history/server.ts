import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { AppliedBlock } from '@oribi/chain';
import { type RelayNode, StateHistory } from '@oribi/relay';
import { WebSocketServer } from 'ws';
import { UnreadAnswers } from '../http/unread-answers.ts';
import { MAX_REQUEST_BYTES } from './messages.ts';
import { CLOSE, Session } from './session.ts';

export const MAX_READERS = 64;
/** A reader that is turned away should try again later (RFC 6455's registry). */
const TRY_AGAIN_LATER = 1013;
const REPLACEMENT_CHECK_MS = 100;

/** The node that a port serves now. It throws if that is not running. */
export type ServedNode = () => RelayNode;

/** nodeos's state-history stream, for every reader of one port. A node that has none pays nothing for it here. */
export class StateHistoryServer {
  // A request that is only somewhat too large is read, so that its refusal can give the figure.
  private readonly upgrader = new WebSocketServer({
    noServer: true,
    maxPayload: 2 * MAX_REQUEST_BYTES,
    autoPong: false,
  });
  private readonly unread = new UnreadAnswers();
  private readonly sessions = new Set<Session>();
  private readonly watched = new WeakSet<RelayNode>();

  constructor(private readonly served: ServedNode) {}

  takeUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.upgrader.handleUpgrade(request, socket, head, (webSocket) => {
      const turnAway = (reason: string): void => webSocket.on('error', () => undefined).close(TRY_AGAIN_LATER, reason);
      if (this.sessions.size >= MAX_READERS)
        return turnAway(`this node has ${this.sessions.size} readers, and the limit is ${MAX_READERS}`);
      const node = this.current();
      if (!node) return turnAway('the node is not running');
      const session = new Session(webSocket, node, StateHistory.of(node.ledger), (sizeBytes) =>
        this.unread.add(request.socket, sizeBytes),
      );
      this.sessions.add(session);
      const check = setInterval(() => this.closeIfReplaced(session), REPLACEMENT_CHECK_MS).unref();
      webSocket.once('close', () => {
        clearInterval(check);
        this.sessions.delete(session);
      });
      this.watch(node);
    });
  }

  private watch(node: RelayNode): void {
    if (this.watched.has(node)) return;
    this.watched.add(node);
    const forEach = (act: (session: Session) => void): void => {
      for (const session of this.sessions) if (session.node === node) act(session);
    };
    const wake = (): void => forEach((session) => session.wake());
    // A block of the node's own is the head before it is on disk, and public only at its `block` event.
    node.events.on('block', wake).on('irreversible', wake);
    node.events.on('head', (_, undone: readonly AppliedBlock[]) => forEach((session) => session.noteFork(undone)));
  }

  private current(): RelayNode | undefined {
    try {
      return this.served();
    } catch {
      return undefined;
    }
  }

  /** The kit's port outlives a node that is stopped or put back to a snapshot. Its readers lose theirs, as in a restart. */
  private closeIfReplaced(session: Session): void {
    if (this.current() !== session.node) session.close(CLOSE.goingAway, 'the node has stopped');
  }

  /** It does not wait for readers to agree, since one that has stopped reading never would. */
  close(): void {
    for (const session of this.sessions) session.close(CLOSE.goingAway, 'the node has stopped');
    for (const socket of this.upgrader.clients) socket.terminate();
  }
}
