import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { WebSocketTransport } from '@oribi/p2p';
import { createLogger } from '@oribi/relay';
import { expect, it, onTestFinished } from 'vitest';
import { hostGuard } from '../src/http/hosts.ts';
import { MAX_HTTP_BODY_BYTES } from '../src/http/read-body.ts';
import { HttpServer } from '../src/index.ts';

async function serve(options = {}) {
  const server = await HttpServer.listen({ port: 0, host: '127.0.0.1', hasOpenCors: true, ...options });
  onTestFinished(() => server.close());
  server.service = { handle: async (request) => ({ status: 202, body: JSON.stringify(request) }) };
  return server;
}

const socketTo = ({ url }) => connect(Number(new URL(url).port), '127.0.0.1');

/** The status and the error's message, for bytes that no HTTP client would send. */
async function sendRaw(server, bytes) {
  const socket = socketTo(server);
  socket.write(bytes);
  const [head, body] = (await text(socket)).split('\r\n\r\n');
  return [Number(head.split(' ')[1]), JSON.parse(body).error?.details[0].message];
}

it('hands the service text, and answers with a length in bytes and open CORS', async () => {
  const response = await fetch(`${(await serve()).url}/v1/x?cache=1`, { method: 'POST', body: 'é🐐' });
  const body = await response.text();
  expect(JSON.parse(body)).toEqual({ method: 'POST', path: '/v1/x', body: 'é🐐', address: '127.0.0.1' });
  expect(response.status).toBe(202);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-length': String(Buffer.byteLength(body)),
    'access-control-allow-origin': '*',
    'keep-alive': 'timeout=620',
  });
});

it('dates its answers to the chain', async () => {
  const { headers } = await fetch(`${(await serve()).url}/v1/chain/get_info`, { method: 'POST', body: '{}' });
  expect(headers.get('date')).toMatch(/ GMT$/);
});

it('serves a target in absolute form by its path, and judges the host in it', async () => {
  const server = await serve();
  const seen = [];
  server.use(({ url }) => seen.push(url) < 0);
  const get = (target) => sendRaw(server, `GET ${target} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n`);
  expect(await get(`${server.url}/v1/chain/get_info?a`)).toEqual([202, undefined]);
  expect(await get('http://site.example/v1/chain/get_info')).toEqual([403, expect.stringContaining('site.example')]);
  expect(seen).toEqual(['/v1/chain/get_info?a']);
});

it('refuses a request with no Host, which only HTTP/1.0 may leave out', async () => {
  const server = await serve();
  const get = (version) => sendRaw(server, `GET /v1/chain/get_info HTTP/${version}\r\nConnection: close\r\n\r\n`);
  expect(await get('1.1')).toEqual([400, expect.stringContaining('no Host header')]);
  expect(await get('1.0')).toEqual([202, undefined]);
});

it('answers a preflight only where CORS is open', async () => {
  const preflight = async (server) =>
    (await fetch(server.url, { method: 'OPTIONS', headers: { 'access-control-request-headers': 'x-wallet' } })).headers;
  expect((await preflight(await serve())).get('access-control-allow-headers')).toBe('x-wallet');
  expect((await preflight(await serve({ hasOpenCors: false }))).has('access-control-allow-origin')).toBe(false);
});

it('takes a body up to the limit, and gives the figures for a longer one, however it is sent', async () => {
  const { url } = await serve();
  const post = (body) => fetch(url, { method: 'POST', body, duplex: 'half' });
  expect((await (await post('x'.repeat(MAX_HTTP_BODY_BYTES))).json()).body).toHaveLength(MAX_HTTP_BODY_BYTES);
  const long = 'x'.repeat(MAX_HTTP_BODY_BYTES + 1);
  for (const body of [long, new Blob([long]).stream()]) {
    expect(await (await post(body)).json()).toMatchObject({
      code: 413,
      error: { name: 'invalid_http_request', details: [{ message: expect.stringMatching(/2097153.*2097152/) }] },
    });
  }
});

it("refuses what is not HTTP, or is far too large, in nodeos's shape", async () => {
  const server = await serve();
  expect(await sendRaw(server, 'hello\r\n\r\n')).toEqual([400, expect.stringContaining('not valid HTTP')]);
  expect((await sendRaw(server, `GET / HTTP/1.1\r\nX: ${'x'.repeat(20_000)}\r\n\r\n`))[0]).toBe(431);
  expect(await sendRaw(server, 'POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9999999999\r\n\r\n')).toEqual([
    413,
    expect.stringContaining('9999999999'),
  ]);
  expect(await sendRaw(server, 'GET / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n')).toEqual([
    202,
    undefined,
  ]);
});

it('answers 503 until it has a service, and 500 when that throws', async () => {
  const server = await HttpServer.listen({ port: 0, host: '127.0.0.1', hasOpenCors: true });
  onTestFinished(() => server.close());
  expect((await fetch(server.url)).status).toBe(503);
  server.service = { handle: () => Promise.reject(new Error('broken')) };
  expect(await (await fetch(server.url)).json()).toMatchObject({
    code: 500,
    error: { details: [{ message: 'broken' }] },
  });
});

it('lets a handler take a request, but only for a host that it answers to', async () => {
  const server = await serve({ allowedHosts: ['relay-a'] });
  server.use(({ url }, response) => url === '/page' && Boolean(response.end('{}')));
  const get = (path, host) => sendRaw(server, `GET ${path} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`);
  expect(await get('/page', 'relay-a:8888')).toEqual([200, undefined]);
  expect(await get('/other', 'relay-a:8888')).toEqual([202, undefined]);
  expect(await get('/page', 'site.example')).toEqual([403, expect.stringMatching(/"site.example".*--allow-host/)]);
});

it.each([
  ['localhost:8888', true],
  ['LOCALHOST.', true],
  ['dapp.localhost', true],
  ['127.0.0.1:8888', true],
  ['[::1]:8888', true],
  ['Relay-A', true],
  ['a.nodes.test:80', true],
  ['evilnodes.test', false],
  ['localhost.site.example', false],
  ['127.0.0.1.site.example', false],
  ['site.example:80@localhost', false],
  ['', false],
])('judges the Host %j', (host, isAllowed) => {
  expect(hostGuard(['relay-a', '*.Nodes.test'])(host)).toBe(isAllowed);
});

it('lets a peer connect, but neither a page nor a rebound name', async () => {
  const server = await serve();
  const transport = new WebSocketTransport();
  server.acceptPeers(transport);
  transport.accept((connection) => connection.close('done'));
  const upgrade = async (headers) => {
    const socket = socketTo(server);
    const key = `Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: ${btoa('0123456789abcdef')}`;
    socket.write(`GET /p2p HTTP/1.1\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n${key}\r\n${headers}\r\n\r\n`);
    const [answer] = await once(socket, 'data');
    socket.destroy();
    return Number(String(answer).split(' ')[1]);
  };
  expect(await upgrade('Host: localhost')).toBe(101);
  expect(await upgrade('Host: localhost\r\nOrigin: http://site.example')).toBe(403);
  expect(await upgrade('Host: site.example')).toBe(403);
});

it("keeps a stranger's text on one line of the log, with nothing that steers a terminal", () => {
  const lines = [];
  const log = createLogger('relay.a', 'info', (line) => lines.push(line));
  const peer = 'a\nb\x1b[2J\x9b\u202e';
  log.debug({}, 'too fine');
  log.warn({ peer }, 'a peer left');
  expect(lines).toEqual([expect.stringMatching(/^[ -~]+\n$/)]);
  expect(JSON.parse(lines[0])).toMatchObject({ level: 'warn', name: 'relay.a', peer, msg: 'a peer left' });
});
