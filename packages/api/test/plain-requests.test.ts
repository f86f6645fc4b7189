import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { readPlainHead } from '../src/http/plain-requests.ts';
import { HttpServer } from '../src/index.ts';

const HEAD = 'POST /v1/chain/echo HTTP/1.1\r\nHost: localhost';
const requestOf = (body, head = HEAD) => `${head}\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
const echo = async ({ body }) => ({ status: 202, body: `<${body}>` });

/** `throughNode` counts the requests that node:http parsed. */
async function connection(handle = echo) {
  const server = await HttpServer.listen({ port: 0, host: '127.0.0.1', hasOpenCors: true });
  const socket = connect({ port: Number(new URL(server.url).port), host: '127.0.0.1', noDelay: true });
  onTestFinished(() => server.close());
  const counts = { throughNode: 0 };
  server.use(() => counts.throughNode++ < 0);
  server.service = { handle };
  const ask = async (request) => socket.write(request) && String(await once(socket, 'data'));
  return { server, socket, counts, ask };
}

it.each([
  ['Transfer-Encoding: chunked'],
  ['content-length: 0'],
  ['Host: elsewhere'],
  ['Connection: close'],
  ['Connection: keep-alive, Upgrade'],
  ['Expect: 100-continue'],
  ['Content-Length:0'],
  [' folded'],
  ['X: a\nTransfer-Encoding: chunked'],
])('leaves a head with %j to node:http', (line) => {
  const head = `${HEAD}\r\nCONNECTION: Keep-Alive\r\nContent-Length: 7`;
  expect(readPlainHead(head)).toEqual({ path: '/v1/chain/echo', host: 'localhost', bodyBytes: 7 });
  expect(readPlainHead(`${head}\r\n${line}`)).toBeUndefined();
});

it('answers a plain request as node:http does, which then keeps the connection', async () => {
  const { counts, ask } = await connection();
  const linesOf = (answer) => answer.split('\r\n').filter((line) => !line.startsWith('Date: '));
  const plain = await ask(requestOf('é🐐'));
  expect(await ask(requestOf('é🐐'))).toBe(plain);
  expect(counts.throughNode).toBe(0);
  expect(linesOf(await ask(requestOf('é🐐', HEAD.replace('echo', 'echo?'))))).toEqual(linesOf(plain));
  expect(linesOf(await ask(requestOf('é🐐')))).toEqual(linesOf(plain));
  expect(counts.throughNode).toBe(2);
});

it('loses no byte of a request that is cut anywhere', async () => {
  const request = requestOf('body');
  for (let at = 1; at < request.length; at += 3) {
    const { server, socket, ask } = await connection();
    await ask(request);
    socket.write(request.slice(0, at));
    await expect.poll(() => server.plain.size, { interval: 1, timeout: 60_000 }).toBe(0);
    expect(await ask(request.slice(at))).toMatch(/<body>$/);
  }
});

it('keeps the order of requests that are sent ahead', async () => {
  const held = [];
  const { server, socket } = await connection((request) =>
    request.body === '1' ? new Promise((answer) => held.push(() => answer(echo(request)))) : echo(request),
  );
  socket.write(requestOf('1'));
  await expect.poll(() => held.length, { timeout: 60_000 }).toBe(1);
  socket.write(requestOf('2') + requestOf('3', `${HEAD}\r\nConnection: close`));
  await expect.poll(() => [...server.plain][0].socket.isPaused(), { timeout: 60_000 }).toBe(true);
  held[0]();
  expect((await text(socket)).match(/<\d>/g)).toEqual(['<1>', '<2>', '<3>']);
});

it('answers a client that has closed its own side, and then closes', async () => {
  const { socket } = await connection();
  expect(await text(socket.end(requestOf('last')))).toMatch(/<last>$/);
});

it("refuses another's Host, and reports a service that fails", async () => {
  const { ask } = await connection(() => Promise.reject(new Error('it broke')));
  expect(await ask(requestOf(''))).toMatch(/^HTTP\/1.1 500.*it broke/s);
  expect(await ask(requestOf('', HEAD.replace('localhost', 'example.test')))).toMatch(/^HTTP\/1.1 403/);
});

it('closes its connections with the server', async () => {
  const { server, socket, ask } = await connection();
  await ask(requestOf(''));
  server.close();
  expect(await text(socket)).toBe('');
});
