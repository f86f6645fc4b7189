import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { hasNoOrigin, serveUpgrades, type UpgradeGuard, type WebSocketTransport } from '@oribi/p2p';
import type { Clock } from '@oribi/p2p/environment';
import { messageOf, quoted } from '@oribi/protocol';
import type { Api } from '../api.ts';
import type { ApiRequest } from '../router.ts';
import { type ServedNode, StateHistoryServer } from '../state-history/server.ts';
import { httpRefusal, send, sendAndClose } from './answers.ts';
import { type HostGuard, hostGuard } from './hosts.ts';
import { listen } from './listen.ts';
import { listenOnSocket } from './listen-on-socket.ts';
import { OpenRequest, type Workload } from './open-request.ts';
import { readBody } from './read-body.ts';
import { Turns } from './turns.ts';
import { type SteeringGuard, steeringGuard } from './steering.ts';
import { UnreadAnswers } from './unread-answers.ts';

/** Longer than any common client keeps an idle connection, so none sends on one that we are closing. */
const KEEP_ALIVE_MS = 620_000;
export const MAX_HTTP_CONNECTIONS = 4096;
const OPEN_CORS = ['Access-Control-Allow-Origin', '*'];
/** A target as a client sends it to a proxy. Every server must take that form too (RFC 9112, 3.2.2). */
const ABSOLUTE_TARGET = /^https?:\/\/([^/?#]*)\/?(.*)$/i;

export interface HttpOptions {
  readonly port: number;
  readonly host: string;
  /** Names that it answers to, beside localhost and addresses. */
  readonly allowedHosts?: readonly string[];
  /** Addresses and ranges that may steer the node, beside loopback. */
  readonly allowSteering?: readonly string[];
  /** Whether pages from anywhere may call it. */
  readonly hasOpenCors: boolean;
}

/** Text in, JSON text out. */
export type JsonService = Pick<Api, 'handle'>;

/** Serves what is not JSON, such as a page or a stream. It returns whether it took the request. */
export type HttpHandler = (request: IncomingMessage, response: ServerResponse) => boolean;

const STARTING: JsonService = {
  handle: () => Promise.resolve(httpRefusal(503, 'the node is starting: try again in a moment')),
};

/** A port that is taken before there is anything to serve, so that one in use is found before any data is touched. */
export class HttpServer {
  service = STARTING;
  url = '';
  private readonly server = createServer({ requireHostHeader: false }, (request, response) =>
    this.receive(request, response),
  );
  private readonly handlers: HttpHandler[] = [];
  private readonly workload: Workload = { requests: 0, bodyBytes: 0 };
  private readonly unread = new UnreadAnswers();
  private readonly turns = new Turns();
  private readonly isOurHost: HostGuard;
  private readonly objectionToSteering: SteeringGuard;
  private readonly headers: readonly string[];
  private readonly mayUpgrade: UpgradeGuard = (request) => hasNoOrigin(request) && this.isOurHost(request.headers.host);
  private stateHistory: StateHistoryServer | undefined;

  private constructor(private readonly options: HttpOptions) {
    this.isOurHost = hostGuard([options.host, ...(options.allowedHosts ?? [])]);
    this.objectionToSteering = steeringGuard(options.allowSteering ?? []);
    this.headers = options.hasOpenCors ? OPEN_CORS : [];
    this.server.keepAliveTimeout = KEEP_ALIVE_MS;
    this.server.maxConnections = MAX_HTTP_CONNECTIONS;
    // Idle ones must not keep out a client or a peer for long.
    this.server.on('drop', () => this.server.closeIdleConnections());
    this.server.on('connection', () => this.turns.noteConnection());
    this.server.on('clientError', refuseBrokenRequest);
  }

  static async listen(options: HttpOptions): Promise<HttpServer> {
    const server = new HttpServer(options);
    // A client whose connection finds the queue full tries again only after seconds.
    server.url = await listen(server.server, options.port, options.host, MAX_HTTP_CONNECTIONS);
    return server;
  }

  static async listenOnSocket(path: string): Promise<HttpServer> {
    const server = new HttpServer({ port: 0, host: 'localhost', hasOpenCors: false });
    server.url = await listenOnSocket(server.server, path);
    return server;
  }

  /** Handlers see a request after the Host check and before the service, in the order in which they were added. */
  use(handler: HttpHandler): void {
    this.handlers.push(handler);
  }

  acceptPeers(transport: WebSocketTransport): void {
    transport.attach(this.server, this.mayUpgrade);
  }

  /** Serves the state-history stream at `/`. */
  acceptReaders(served: ServedNode): void {
    serveUpgrades(this.server, '/', this.mayUpgrade, (request, socket, head) =>
      (this.stateHistory ??= new StateHistoryServer(served)).takeUpgrade(request, socket, head),
    );
  }

  /** A clock for the node behind it, whose work in the background then makes way for new connections. */
  yielding(clock: Clock): Clock {
    return {
      nowMs: () => clock.nowMs(),
      after: (delayMs, run) => clock.after(delayMs, run),
      soon: (run) => this.turns.soon(run),
    };
  }

  /** From now on neither the port nor a connection to it keeps the process alive. */
  unref(): void {
    this.server.unref().on('connection', (socket) => socket.unref());
  }

  close(): void {
    this.stateHistory?.close();
    this.server.close();
    this.server.closeAllConnections();
  }

  private receive(request: IncomingMessage, response: ServerResponse): void {
    if (request.headers.host === undefined && request.httpVersion === '1.1')
      return send(response, httpRefusal(400, 'the request is not valid HTTP: it has no Host header'));
    toOriginForm(request);
    const { method = 'GET', url = '/', headers } = request;
    if (!this.isOurHost(headers.host)) {
      const advice = 'use its address, or start it with --allow-host and that name';
      return send(response, httpRefusal(403, `this server does not answer to ${quoted(headers.host)}: ${advice}`));
    }
    if (method === 'OPTIONS' && this.options.hasOpenCors) return answerPreflight(request, response);
    try {
      for (const handler of this.handlers) if (handler(request, response)) return;
    } catch (error) {
      return this.fail(response, error);
    }
    const queryAt = url.indexOf('?');
    const path = queryAt < 0 ? url : url.slice(0, queryAt);
    const objection = this.objectionToSteering(request, path);
    if (objection) return send(response, httpRefusal(403, objection), this.headers);
    const open = new OpenRequest(this.workload);
    const address = request.socket.remoteAddress;
    request.on('error', () => open.close());
    readBody(
      request,
      open,
      (body) => this.turns.run(() => void this.answer(response, open, { method, path, body, address })),
      (refusal) => {
        open.close();
        send(response, refusal, [...this.headers, 'Connection', 'close']);
      },
    );
  }

  private async answer(response: ServerResponse, open: OpenRequest, request: ApiRequest): Promise<void> {
    try {
      const answer = await this.service.handle(request);
      send(response, answer, this.headers);
      const release = this.unread.add(response.req.socket, answer.body.length);
      if (release) response.once('close', release);
    } catch (error) {
      this.fail(response, error);
    } finally {
      open.close();
    }
  }

  private fail(response: ServerResponse, error: unknown): void {
    if (response.headersSent) response.destroy();
    else send(response, httpRefusal(500, messageOf(error), 'exception'), this.headers);
  }
}

/** The host in the target outranks the header. This comes first, so that every guard sees the path that is served. */
function toOriginForm(request: IncomingMessage): void {
  const [, host, path] = ABSOLUTE_TARGET.exec(request.url ?? '') ?? [];
  if (host === undefined) return;
  request.headers.host = host;
  request.url = `/${path}`;
}

function answerPreflight({ headers }: IncomingMessage, response: ServerResponse): void {
  send(response, { status: 200, body: '{}' }, [
    ...OPEN_CORS,
    ...['Access-Control-Allow-Methods', 'GET, POST, OPTIONS'],
    ...['Access-Control-Allow-Headers', headers['access-control-request-headers'] ?? '*'],
    ...['Access-Control-Max-Age', '7200'],
  ]);
}

function refuseBrokenRequest(error: NodeJS.ErrnoException, socket: Duplex): void {
  if (!socket.writable || error.code === 'ECONNRESET') return void socket.destroy();
  const status = error.code === 'HPE_HEADER_OVERFLOW' ? 431 : error.code === 'ERR_HTTP_REQUEST_TIMEOUT' ? 408 : 400;
  const answer = httpRefusal(status, `the request is not valid HTTP: ${error.message}`);
  sendAndClose(socket, answer);
}
