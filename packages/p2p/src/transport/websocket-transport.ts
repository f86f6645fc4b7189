import { type IncomingMessage, type Server, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocket, WebSocketServer } from 'ws';
import { MAX_MESSAGE_BYTES } from '../limits.ts';
import { PEER_PATH, peerSocketUrl } from './peer-url.ts';
import type { Connection, Transport } from './transport.ts';
import { declineUpgrade, hasNoOrigin, type UpgradeGuard } from './upgrades.ts';
import { WebSocketConnection } from './websocket-connection.ts';

const SOCKET_OPTIONS = { maxPayload: MAX_MESSAGE_BYTES, perMessageDeflate: false, autoPong: false };

/** Peers over real sockets. It dials by itself, and accepts once it is attached to an HTTP server. */
export class WebSocketTransport implements Transport {
  private readonly upgrader = new WebSocketServer({ ...SOCKET_OPTIONS, noServer: true, clientTracking: false });
  private onConnection: ((connection: Connection) => void) | undefined;

  /** Serves upgrades at `/p2p`. `allowUpgrade` takes the place of the default guard, so let it call `hasNoOrigin`. */
  attach(server: Server, allowUpgrade: UpgradeGuard = hasNoOrigin): void {
    server.on('upgrade', (request, socket, head) => {
      const { onConnection } = this;
      if (request.url?.split('?')[0] !== PEER_PATH) return declineUpgrade(server, request, socket, head);
      if (!passes(allowUpgrade, request)) return turnAway(socket, 403);
      if (!onConnection) return turnAway(socket, 503);
      const address = `${request.socket.remoteAddress}:${request.socket.remotePort}`;
      this.upgrader.handleUpgrade(request, socket, head, (webSocket) => {
        onConnection(new WebSocketConnection(webSocket, address));
      });
    });
  }

  dial(url: string): Connection {
    return new WebSocketConnection(new WebSocket(peerSocketUrl(url), SOCKET_OPTIONS), url);
  }

  accept(onConnection: (connection: Connection) => void): () => void {
    this.onConnection = onConnection;
    return () => (this.onConnection = undefined);
  }
}

/** A guard reads a stranger's headers, so it may well throw. */
function passes(guard: UpgradeGuard, request: IncomingMessage): boolean {
  try {
    return guard(request);
  } catch {
    return false;
  }
}

function turnAway(socket: Duplex, status: number): void {
  // After an upgrade request the HTTP server no longer watches the socket, and an unheard error ends the process.
  socket.on('error', () => socket.destroy());
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () =>
    socket.destroy(),
  );
}
