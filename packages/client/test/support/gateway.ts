import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
}

export interface Seen {
  route: string;
  body: string;
  request: IncomingMessage;
}

export const HTML_404: Reply = { status: 404, body: '<html><h1>404 Not Found</h1></html>' };
export const busy = (status: number, retryAfter = '0'): Reply => ({
  status,
  headers: { 'retry-after': retryAfter },
  body: 'busy',
});

/** A server on loopback, for one test, that records what it is asked. With no reply from `handle` it says 404 in HTML. */
export async function startGateway(
  handle: (seen: Seen, count: number) => Reply | undefined | Promise<Reply | undefined>,
): Promise<{ url: string; seen: Seen[]; server: Server }> {
  const seen: Seen[] = [];
  const server = createServer(async (request, response) => {
    const call = { route: request.url.split('/').at(-1), body: await text(request), request };
    const { status = 200, headers = {}, body = '' } = (await handle(call, seen.push(call))) ?? HTML_404;
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, seen, server };
}
