import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocket, WebSocketServer } from 'ws';
import { MAX_MESSAGE_BYTES } from '../limits.ts';
import { PEER_PATH, peerSocketUrl } from './peer-url.ts';
import type { Connection, Transport } from './transport.ts';
import { hasNoOrigin, serveUpgrades, turnAway, type UpgradeGuard } from './upgrades.ts';
import { WebSocketConnection } from './websocket-connection.ts';

const SOCKET_OPTIONS = { maxPayload: MAX_MESSAGE_BYTES, perMessageDeflate: false, autoPong: false };

/** Peers over real sockets. It dials by itself, and accepts once it is attached to an HTTP server. */
export class WebSocketTransport implements Transport {
  private readonly upgrader = new WebSocketServer({ ...SOCKET_OPTIONS, noServer: true, clientTracking: false });
  private onConnection: ((connection: Connection) => void) | undefined;

  /** Serves upgrades at `/p2p`. `allowUpgrade` takes the place of the default guard, so let it call `hasNoOrigin`. */
  attach(server: Server, allowUpgrade: UpgradeGuard = hasNoOrigin): void {
    serveUpgrades(server, PEER_PATH, allowUpgrade, (request, socket, head) => this.takeUpgrade(request, socket, head));
  }

  private takeUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const { onConnection } = this;
    if (!onConnection) return turnAway(socket, 503);
    const address = `${request.socket.remoteAddress}:${request.socket.remotePort}`;
    this.upgrader.handleUpgrade(request, socket, head, (webSocket) => {
      onConnection(new WebSocketConnection(webSocket, address));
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
