import { once } from 'node:events';
import { connect } from 'node:net';
import { MIB } from '@oribi/protocol';
import { expect, it, onTestFinished } from 'vitest';
import { MAX_HTTP_CONNECTIONS } from '../src/http/http-server.ts';
import { MAX_OPEN_REQUESTS } from '../src/http/open-request.ts';
import { HttpServer } from '../src/index.ts';

const REQUEST = 'GET / HTTP/1.1\r\nHost: localhost\r\n\r\n';
const PATIENTLY = { timeout: 60_000 };

async function serve(handle) {
  const server = await HttpServer.listen({ port: 0, host: '127.0.0.1', hasOpenCors: true });
  onTestFinished(() => server.close());
  server.service = { handle };
  return server;
}

function socketTo({ url }) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  return socket;
}

const closing = (socket) => new Promise((resolve) => socket.resume().on('close', resolve));

it('holds 4,096 requests, and takes more once those are answered', async () => {
  const held = [];
  const server = await serve(() => new Promise((answer) => held.push(answer)));
  socketTo(server).write(REQUEST.repeat(MAX_OPEN_REQUESTS));
  await expect.poll(() => held.length, PATIENTLY).toBe(MAX_OPEN_REQUESTS);
  const refused = await fetch(server.url);
  expect(refused.status).toBe(503);
  expect(await refused.text()).toContain('4097 open requests, and the limit is 4096');

  server.service = { handle: async () => ({ status: 200, body: '{}' }) };
  for (const answer of held) answer({ status: 200, body: '{}' });
  expect((await fetch(server.url)).status).toBe(200);
});

it('cuts off the slowest reader once 64 MiB of answers wait', async () => {
  const body = 'x'.repeat(30 * MIB);
  const server = await serve(async () => ({ status: 200, body }));
  const readers = [1, 2, 3].map(() => socketTo(server));
  for (const socket of readers) {
    socket.write(REQUEST);
    await once(socket, 'readable');
  }
  await Promise.all(readers.map((socket) => closing(socket.end())));
  expect(readers.map(({ bytesRead }) => bytesRead > body.length)).toEqual([false, true, true]);
});

it('lets go of the answers that were queued for a client that has gone', async () => {
  const body = 'x'.repeat(16 * MIB);
  const server = await serve(async () => ({ status: 200, body }));
  const socket = socketTo(server);
  socket.write(REQUEST.repeat(4));
  await expect.poll(() => server.unread.totalBytes, PATIENTLY).toBe(4 * body.length);
  socket.destroy();
  await expect.poll(() => server.unread.totalBytes, PATIENTLY).toBe(0);
});

it('turns away a connection past 4,096, and closes the idle ones', async () => {
  const server = await serve(async () => ({ status: 200, body: '{}' }));
  for (let count = 0; count < MAX_HTTP_CONNECTIONS; count += 128) {
    const sockets = Array.from({ length: 128 }, () => socketTo(server));
    await Promise.all(sockets.map((socket) => socket.write(REQUEST) && once(socket, 'data')));
  }
  await expect(fetch(server.url)).rejects.toThrow();
  expect((await fetch(server.url)).status).toBe(200);
});
