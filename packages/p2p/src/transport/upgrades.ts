import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';

export type UpgradeGuard = (request: IncomingMessage) => boolean;

/** A browser always sends its page's origin, and a node never does. */
export const hasNoOrigin: UpgradeGuard = (request) => request.headers.origin === undefined;

/**
 * Has the server answer the request as plain HTTP. Once anything listens for upgrades, Node gives it every request that
 * offers one, and Java's client and `curl --http2` offer HTTP/2 on ordinary calls to the API.
 */
export function declineUpgrade(server: Server, request: IncomingMessage, socket: Duplex, rest: Buffer): void {
  const { method, url, httpVersion, rawHeaders } = request;
  let head = `${method} ${url} HTTP/${httpVersion}\r\n`;
  for (let at = 0; at < rawHeaders.length; at += 2) {
    if (rawHeaders[at]!.toLowerCase() !== 'upgrade') head += `${rawHeaders[at]}: ${rawHeaders[at + 1]}\r\n`;
  }
  socket.unshift(Buffer.concat([Buffer.from(`${head}\r\n`, 'latin1'), rest]));
  server.emit('connection', socket);
}
