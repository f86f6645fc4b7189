// node:http spends a fifth of a transfer's whole cost on streams and header objects. Most calls to the chain need
// neither: they are small, and arrive in one piece. Those are answered here, and all else is left to node:http.
import type { Socket } from 'node:net';

const MAX_HEAD_BYTES = 2048;
/** As long as node:http waits for a new connection's first headers. */
const MAX_SILENCE_MS = 60_000;
const PLAIN_HEAD = /^POST (\/v1\/chain\/\w+) HTTP\/1\.1(?:\r\n[\w-]+: [ -~]*)+$/;
/** Every header that bears on how a request is framed or served. */
const TELLING_HEADER = /\r\n(host|content-length|connection|transfer-encoding|expect|upgrade): ([^\r]*)/gi;

export interface PlainHead {
  readonly path: string;
  readonly host: string;
  readonly bodyBytes: number;
}

/** Undefined unless it is a call to the chain with one Host, one Content-Length and nothing else to heed. */
export function readPlainHead(text: string): PlainHead | undefined {
  const path = PLAIN_HEAD.exec(text)?.[1];
  if (path === undefined) return undefined;
  let host: string | undefined;
  let bodyBytes: number | undefined;
  for (const [, spelledName, value = ''] of text.matchAll(TELLING_HEADER)) {
    const name = spelledName!.toLowerCase();
    if (name === 'host' && host === undefined) host = value;
    else if (name === 'content-length' && bodyBytes === undefined && /^\d+$/.test(value)) bodyBytes = Number(value);
    else if (name !== 'connection' || value.toLowerCase() !== 'keep-alive') return undefined;
  }
  return host === undefined || bodyBytes === undefined ? undefined : { path, host, bodyBytes };
}

export interface PlainService {
  /** Returns whether it takes the request. If so, it calls `done` once the answer has left. */
  serve(socket: Socket, head: PlainHead, body: string, done: () => void): boolean;
  /** Takes the socket for good, with what is unread put back. */
  takeOver(socket: Socket): void;
}

/** A connection, for as long as each thing that it sends is exactly one plain request. */
export class PlainConnection {
  isBusy = false;
  /** A client's heads seldom differ. */
  private last: { readonly text: string; readonly head: PlainHead | undefined } | undefined;

  constructor(
    readonly socket: Socket,
    private readonly service: PlainService,
    private readonly keepAliveMs: number,
  ) {
    socket.on('data', this.receive).on('end', this.endIfIdle).on('error', this.destroy).on('timeout', this.endIfIdle);
    socket.setTimeout(MAX_SILENCE_MS);
  }

  private readonly destroy = (): void => void this.socket.destroy();

  private readonly endIfIdle = (): void => {
    if (!this.isBusy) this.socket.destroySoon();
  };

  private readonly receive = (chunk: Buffer): void => {
    const { socket } = this;
    // Answers must keep their order, so what is sent ahead waits.
    if (this.isBusy) return socket.pause().unshift(chunk);
    const headBytes = chunk.indexOf('\r\n\r\n', 0, 'latin1');
    const head = headBytes > 0 && headBytes <= MAX_HEAD_BYTES && this.headOf(chunk.toString('latin1', 0, headBytes));
    const bodyAt = headBytes + 4;
    if (head && bodyAt + head.bodyBytes === chunk.length)
      this.isBusy = this.service.serve(socket, head, chunk.toString('utf8', bodyAt), this.finish);
    if (this.isBusy) return;
    socket
      .off('data', this.receive)
      .off('end', this.endIfIdle)
      .off('error', this.destroy)
      .off('timeout', this.endIfIdle);
    socket.setTimeout(0).pause().unshift(chunk);
    this.service.takeOver(socket);
    socket.resume();
  };

  private readonly finish = (): void => {
    const { socket, keepAliveMs } = this;
    this.isBusy = false;
    if (socket.timeout !== keepAliveMs) socket.setTimeout(keepAliveMs);
    if (socket.readableEnded) this.endIfIdle();
    else if (socket.isPaused()) socket.resume();
  };

  private headOf(text: string): PlainHead | undefined {
    if (this.last?.text !== text) this.last = { text, head: readPlainHead(text) };
    return this.last.head;
  }
}
