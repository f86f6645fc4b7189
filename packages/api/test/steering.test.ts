import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { steeringGuard } from '../src/http/steering.ts';
import { Answer, HttpServer } from '../src/index.ts';

const PAUSE = '/v1/producer/pause';
const BROWSER = 'Mozilla/5.0 (X11; Linux x86_64)';

const objection = (remoteAddress, { allowed = [], path = PAUSE, headers = {} } = {}) =>
  steeringGuard(allowed)({ method: 'POST', headers, socket: { remoteAddress } }, path);

test.each([PAUSE, '/v1/producer/create_snapshot', '/v1/net/connect', '/v1/net/disconnect', '/v1/db_size/get'])(
  '%s answers on loopback, and elsewhere only where allowed',
  (path) => {
    for (const address of ['127.0.0.1', '::1', '::ffff:127.0.0.1'])
      expect(objection(address, { path })).toBeUndefined();
    expect(objection('192.0.2.7', { path })).toContain('--allow-steering 192.0.2.7');
    expect(objection('::ffff:192.0.2.7', { path, allowed: ['192.0.2.0/24'] })).toBeUndefined();
    expect(objection('192.0.2.7', { path, allowed: ['192.0.2.8'] })).toContain('only on loopback');
  },
);

test('routes that only read answer anyone', () => {
  for (const path of ['/v1/producer/paused', '/v1/net/connections', '/v1/chain/get_info'])
    expect(objection('192.0.2.7', { path, headers: { origin: 'https://dapp.example' } })).toBeUndefined();
});

test('a proxy on loopback must be allowed, and no allowance lets a page in', () => {
  const headers = { 'x-forwarded-for': '192.0.2.7' };
  expect(objection('127.0.0.1', { headers })).toContain('a proxy at 127.0.0.1');
  expect(objection('127.0.0.1', { headers, allowed: ['127.0.0.1'] })).toBeUndefined();
  expect(objection('127.0.0.1', { headers: { origin: 'null' }, allowed: ['0.0.0.0/0'] })).toContain('another origin');
});

test.each(['everyone', '10.0.0.0/33', '10.0.0.0/'])('%s is no range', (range) => {
  expect(() => steeringGuard([range])).toThrow(expect.objectContaining({ code: 'invalid_argument' }));
});

test('a server with open CORS keeps every request of a foreign page from its service', async () => {
  const server = await HttpServer.listen({ port: 0, host: '127.0.0.1', hasOpenCors: true });
  onTestFinished(() => server.close());
  let served = 0;
  server.service = { handle: async () => new Answer(201, String(++served)) };
  const statusOf = (method, headers, path = PAUSE) =>
    new Promise((resolve) =>
      request(server.url, { method, headers, path }, (answer) => resolve(answer.resume().statusCode)).end(),
    );

  expect(await statusOf('POST', { origin: 'https://dapp.example' })).toBe(403);
  expect(await statusOf('POST', { origin: 'http://127.0.0.1:1' }, `${server.url}${PAUSE}?a`)).toBe(403);
  expect(await statusOf('GET', { 'sec-fetch-site': 'cross-site' })).toBe(403);
  expect(await statusOf('GET', { 'user-agent': BROWSER })).toBe(403);
  expect(served).toBe(0);
  expect(await statusOf('POST', { origin: server.url, 'user-agent': BROWSER })).toBe(201);
  expect(await statusOf('GET', { 'user-agent': 'curl/8' })).toBe(201);
});
