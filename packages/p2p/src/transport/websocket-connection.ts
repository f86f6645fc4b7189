import { WebSocket } from 'ws';
import { MAX_MESSAGE_BYTES, overLimit } from '../limits.ts';
import { goAway, goAwayText } from '../wire/go-away.ts';
import type { Connection, ConnectionListener } from './transport.ts';

const NORMAL_CLOSURE = 1000;
const MESSAGE_TOO_BIG = 1009;
const MAX_REASON_BYTES = 123;
/** How long the other side has to read our reason before the socket is destroyed. */
const CLOSE_TIMEOUT_MS = 1000;
/** `ws` would answer every ping itself, and so buffer without end for a peer that pings and never reads. */
const MAX_UNSENT_PONGS = 16;

const malformed = (detail: string): string => goAwayText(goAway('malformed', detail));

export class WebSocketConnection implements Connection {
  private listener: ConnectionListener | undefined;
  private isClosed = false;
  private isPaused = false;
  /** `ws` goes on to emit what it had already read when it was paused. */
  private readonly held: Uint8Array[] = [];
  private readonly awaitingOpen: Uint8Array[] = [];
  private unsentPongs = 0;
  private unansweredPing: Buffer | undefined;

  constructor(
    private readonly socket: WebSocket,
    readonly address: string,
  ) {
    socket.on('open', () => {
      for (const message of this.awaitingOpen.splice(0)) this.send(message);
    });
    socket.on('message', (data, isBinary) => {
      if (!isBinary) this.fail(malformed('a message is text, and must be binary'));
      else if (this.isPaused || this.held.length > 0) this.held.push(data as Buffer);
      else this.listener?.onMessage(data as Buffer);
    });
    socket.on('ping', (data) => this.answerPing(data));
    socket.on('error', (error) => this.fail(describeError(error, socket)));
    socket.on('close', (code, reason) => this.fail(reason.toString() || describeClosure(code)));
  }

  get bufferedBytes(): number {
    return this.awaitingOpen.reduce((sum, message) => sum + message.length, this.socket.bufferedAmount);
  }

  listen(listener: ConnectionListener): void {
    this.listener = listener;
  }

  send(message: Uint8Array): void {
    if (this.socket.readyState === WebSocket.OPEN) this.socket.send(message);
    else if (this.socket.readyState === WebSocket.CONNECTING) this.awaitingOpen.push(message);
  }

  pause(): void {
    if (this.isClosed) return;
    this.isPaused = true;
    this.socket.pause();
  }

  resume(): void {
    this.isPaused = false;
    setImmediate(() => {
      while (!this.isPaused && this.held.length > 0) this.listener?.onMessage(this.held.shift()!);
      if (!this.isPaused) this.readOn();
    });
  }

  close(reason: string): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.isPaused = false;
    this.listener = undefined;
    this.held.length = 0;
    if (this.socket.readyState === WebSocket.CLOSED) return;
    this.readOn();
    this.socket.close(NORMAL_CLOSURE, truncated(reason));
    const timer = setTimeout(() => this.socket.terminate(), CLOSE_TIMEOUT_MS);
    this.socket.once('close', () => clearTimeout(timer));
  }

  /** Of the pings that come while it is behind, only the latest is answered, as RFC 6455 (5.5.3) allows. */
  private answerPing(data: Buffer): void {
    this.unansweredPing = this.unsentPongs < MAX_UNSENT_PONGS ? undefined : data;
    if (this.unansweredPing || this.isClosed) return;
    this.unsentPongs++;
    this.socket.pong(data, undefined, () => {
      this.unsentPongs--;
      if (this.unansweredPing) this.answerPing(this.unansweredPing);
    });
  }

  /** `ws` throws if a socket that never opened is resumed. */
  private readOn(): void {
    if (this.socket.isPaused) this.socket.resume();
  }

  private fail(reason: string): void {
    const { listener } = this;
    this.close(reason);
    listener?.onClose(reason);
  }
}

/** Cut between characters, since a reason that is not sound UTF-8 is refused. */
function truncated(reason: string): Buffer {
  const bytes = Buffer.alloc(MAX_REASON_BYTES);
  return bytes.subarray(0, bytes.write(reason));
}

function describeError({ code, message }: NodeJS.ErrnoException, socket: WebSocket): string {
  if (code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH') {
    // `ws` refuses the message on reading its length, and keeps the figure to itself.
    const sizeBytes = (socket as { _receiver?: { _totalPayloadLength?: number } })._receiver?._totalPayloadLength;
    if (sizeBytes) return malformed(overLimit('a message', sizeBytes, 'bytes', MAX_MESSAGE_BYTES));
  }
  // When every address of a name refuses, the error has a code and no message.
  return code?.startsWith('WS_ERR_') ? malformed(message) : message || (code ?? 'the connection broke');
}

function describeClosure(code: number): string {
  return code === MESSAGE_TOO_BIG ? malformed('a message is too large for the other side') : 'the connection broke';
}
