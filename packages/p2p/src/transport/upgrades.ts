import { type IncomingMessage, type Server, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';

export type UpgradeGuard = (request: IncomingMessage) => boolean;

/** A browser always sends its page's origin, and a node never does. */
export const hasNoOrigin: UpgradeGuard = (request) => request.headers.origin === undefined;

/**
 * Has the server answer the request as plain HTTP. Once anything listens for upgrades, Node gives it every request that
 * offers one, and Java's client and `curl --http2` offer HTTP/2 on ordinary calls to the API.
 */
function declineUpgrade(server: Server, request: IncomingMessage, socket: Duplex, rest: Buffer): void {
  const { method, url, httpVersion, rawHeaders } = request;
  let head = `${method} ${url} HTTP/${httpVersion}\r\n`;
  for (let at = 0; at < rawHeaders.length; at += 2) {
    if (rawHeaders[at]!.toLowerCase() !== 'upgrade') head += `${rawHeaders[at]}: ${rawHeaders[at + 1]}\r\n`;
  }
  socket.unshift(Buffer.concat([Buffer.from(`${head}\r\n`, 'latin1'), rest]));
  server.emit('connection', socket);
}

type TakeUpgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;
type UpgradeRoutes = Map<string, { readonly guard: UpgradeGuard; readonly take: TakeUpgrade }>;

/** A server has one listener for them all, since only one may decline what is for none. */
const routesOf = new WeakMap<Server, UpgradeRoutes>();

function listenForUpgrades(server: Server): UpgradeRoutes {
  const routes: UpgradeRoutes = new Map();
  routesOf.set(server, routes);
  server.on('upgrade', (request, socket, head) => {
    const isWebSocket = request.headers.upgrade?.toLowerCase() === 'websocket';
    const route = isWebSocket ? routes.get(request.url?.split('?')[0] ?? '') : undefined;
    if (!route) return declineUpgrade(server, request, socket, head);
    if (!passes(route.guard, request)) return turnAway(socket, 403);
    route.take(request, socket, head);
  });
  return routes;
}

export function serveUpgrades(server: Server, path: string, guard: UpgradeGuard, take: TakeUpgrade): void {
  (routesOf.get(server) ?? listenForUpgrades(server)).set(path, { guard, take });
}

/** A guard reads a stranger's headers, so it may well throw. */
function passes(guard: UpgradeGuard, request: IncomingMessage): boolean {
  try {
    return guard(request);
  } catch {
    return false;
  }
}

export function turnAway(socket: Duplex, status: number): void {
  // After an upgrade request the HTTP server no longer watches the socket, and an unheard error ends the process.
  socket.on('error', () => socket.destroy());
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () =>
    socket.destroy(),
  );
}
