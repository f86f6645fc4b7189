import { setImmediate as nextTurn } from 'node:timers/promises';
import type { AppliedBlock } from '@oribi/chain';
import { ChainError, messageOf } from '@oribi/protocol';
import type { RelayNode, StateHistory } from '@oribi/relay';
import type { WebSocket } from 'ws';
import { abiText } from './abi.ts';
import { Cursor, progressOf } from './cursor.ts';
import { packStatus, readRequest } from './messages.ts';

export const MAX_UNANSWERED_STATUS_REQUESTS = 1024;
/** What a WebSocket's closing frame has room for. */
const MAX_REASON_BYTES = 123;
/** Results go out back to back for this long before the node's other work gets a turn. */
const TURN_MS = 2;

/** The codes of RFC 6455. */
export const CLOSE = { goingAway: 1001, notBinary: 1003, malformed: 1007, overLimit: 1008, failed: 1011 };

/** Counts a result that is on its way out, and returns what to call once it has left. */
export type NoteUnread = (sizeBytes: number) => (() => void) | undefined;

/**
 * One reader. It has one result on its way at most, and the next is made only when the socket has taken that. So a
 * reader that stops costs no more, whatever its window, and a new block does nothing for it but wake this up.
 */
export class Session {
  private cursor: Cursor | undefined;
  /** The version of each. */
  private readonly statusRequests: (0 | 1)[] = [];
  private isSending = false;
  private isPonging = false;
  private unansweredPing: Buffer | undefined;

  constructor(
    private readonly socket: WebSocket,
    readonly node: RelayNode,
    private readonly history: StateHistory,
    private readonly noteUnread: NoteUnread,
  ) {
    socket.on('message', (data: Buffer, isBinary) => this.receive(data, isBinary));
    socket.on('ping', (data) => this.pong(data));
    // ws has already closed the socket, with the code for what was wrong.
    socket.on('error', () => undefined);
    socket.send(abiText());
  }

  close(code: number, reason: string): void {
    this.cursor = undefined;
    this.socket.close(code, reason.replace(/[^ -~]/g, '?').slice(0, MAX_REASON_BYTES));
  }

  noteFork(undone: readonly AppliedBlock[]): void {
    this.cursor?.noteFork(undone);
  }

  wake(): void {
    if (this.isSending) return;
    this.isSending = true;
    this.sendAll().catch((error: unknown) => {
      if (this.isOpen) this.node.environment.log.warn({ err: error }, 'a state-history reader could not be served');
      this.close(CLOSE.failed, messageOf(error));
    });
  }

  private get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN && !this.node.isStopped;
  }

  /** Only the latest of several pings needs an answer (RFC 6455, 5.5.3), so pongs never pile up. */
  private pong(data: Buffer): void {
    this.unansweredPing = data;
    if (this.isPonging) return;
    [this.isPonging, this.unansweredPing] = [true, undefined];
    this.socket.pong(data, false, () => {
      this.isPonging = false;
      if (this.unansweredPing) this.pong(this.unansweredPing);
    });
  }

  private receive(data: Buffer, isBinary: boolean): void {
    if (!this.isOpen) return;
    try {
      const request = readRequest(data);
      if (request.kind === 'blocks') this.cursor = new Cursor(request, this.node.ledger, this.history);
      else if (request.kind === 'ack') this.cursor?.acknowledge(request.count);
      else this.statusRequests.push(request.version);
    } catch (error) {
      if (!(error instanceof ChainError)) return this.close(CLOSE.failed, messageOf(error));
      if (!isBinary)
        return this.close(CLOSE.notBinary, 'a request must be packed as the ABI\'s "request", and not as text');
      return this.close(CLOSE.malformed, `the request is not valid: ${error.message}`);
    }
    const { length } = this.statusRequests;
    if (length <= MAX_UNANSWERED_STATUS_REQUESTS) return this.wake();
    this.close(CLOSE.overLimit, `${length} status requests wait, and the limit is ${MAX_UNANSWERED_STATUS_REQUESTS}`);
  }

  private async sendAll(): Promise<void> {
    for (let turnEndsMs = 0; ;) {
      // At first too: it was woken in the middle of taking in a block, which must reach the peers before any reader.
      if (performance.now() >= turnEndsMs) {
        await nextTurn();
        turnEndsMs = performance.now() + TURN_MS;
      }
      if (!this.isOpen) break;
      if (this.statusRequests.length > 0) await this.send(this.status(this.statusRequests.shift()!));
      else if (this.cursor?.isReady) await this.send(await this.cursor.take());
      else break;
    }
    this.isSending = false;
  }

  private status(version: 0 | 1): Uint8Array {
    const { node, history } = this;
    return packStatus(
      progressOf(node.ledger),
      node.chainId,
      history.range(),
      version === 1 ? history.finalityRange() : undefined,
    );
  }

  private async send(result: Uint8Array): Promise<void> {
    const release = this.noteUnread(result.length);
    await new Promise((resolve) => this.socket.send(result, resolve));
    release?.();
  }
}
