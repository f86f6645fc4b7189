import { once } from 'node:events';
import { packedTransactionToJson, ZERO_CHECKSUM } from '@oribi/protocol';
import { describe, expect, test } from 'vitest';
import { ApiClient, NodeRefusal, NotServedError } from '../src/index.ts';
import { proxyFor } from '../src/proxy.ts';
import { retryWaitMs } from '../src/retry.ts';
import { signTransaction } from '../src/transaction.ts';
import { busy, HTML_404, startGateway } from './support/gateway.ts';

const INFO = { body: { chain_id: ZERO_CHECKSUM } };
const clientOf = ({ url }, options = {}) => new ApiClient(url, { environment: {}, ...options });
const packed = signTransaction(
  { chainId: ZERO_CHECKSUM, referenceId: ZERO_CHECKSUM, expiration: 9 },
  { actions: [] },
  [],
);
const transaction = packedTransactionToJson(packed);
const DUPLICATE = { code: 3040008, name: 'tx_duplicate' };

describe('retries', () => {
  test.each([429, 502, 503, 504])('HTTP %i is asked again, with the same bytes', async (status) => {
    const gateway = await startGateway((_, count) =>
      count < 3 ? busy(status) : { body: { processed: { id: 'ran' } } },
    );
    expect(await clientOf(gateway).call('send_transaction', transaction)).toEqual({ processed: { id: 'ran' } });
    expect(gateway.seen.map(({ body }) => body)).toEqual(Array(3).fill(JSON.stringify(transaction)));
  });

  test.each([
    [busy(503), 5, '(HTTP 503) after 5 tries'],
    [busy(429, '3600'), 1, 'a wait of 3600 s, over the limit of 30 s'],
    [busy(500), 1, '(HTTP 500)'],
  ])('they are bounded: %j', async (reply, tries, reason) => {
    const gateway = await startGateway(() => reply);
    await expect(clientOf(gateway).call('get_info')).rejects.toMatchObject({
      code: 'unavailable',
      message: expect.stringContaining(reason),
    });
    expect(gateway.seen).toHaveLength(tries);
  });

  test('the wait doubles, unless Retry-After gives seconds or a date', () => {
    const wait = (retries, retryAfter?) =>
      retryWaitMs({ status: 429, headers: { 'retry-after': retryAfter }, text: '' }, retries);
    expect([0, 1, 2, 3].map((retries) => Math.floor(Math.log2(wait(retries, 'soon') / 250)))).toEqual([0, 1, 2, 3]);
    expect(wait(0, '7')).toBe(7000);
    expect(wait(0, new Date(0).toUTCString())).toBe(0);
    expect(wait(0, new Date(Date.now() + 25_000).toUTCString())).toBeGreaterThan(10_000);
  });

  const accepted = { transaction_id: packed.id, accepted_earlier: true, processed: { id: packed.id } };
  test.each([
    ['push_transaction', transaction, { status: 409, body: { error: DUPLICATE } }, accepted],
    ['send_transaction2', { transaction }, { body: { processed: { except: DUPLICATE } } }, accepted],
    ['push_transactions', [transaction], { body: [{ processed: { error: '3040008 tx_duplicate: …' } }] }, [accepted]],
  ])('%s: a duplicate after a lost answer is no failure', async (route, params, reply, expected) => {
    const gateway = await startGateway((_, count) => (count === 1 ? busy(504) : reply));
    expect(await clientOf(gateway).call(route, params)).toEqual(expected);
  });

  test('a duplicate after a 429 is one, since the first copy was turned away', async () => {
    const gateway = await startGateway((_, count) =>
      count === 1 ? busy(429) : { status: 409, body: { error: DUPLICATE } },
    );
    await expect(clientOf(gateway).call('push_transaction', transaction)).rejects.toBeInstanceOf(NodeRefusal);
  });
});

describe('a route that is not served', () => {
  test.each([
    HTML_404,
    { status: 404 },
    { status: 404, body: { error: 'Not Found' } },
    { status: 405 },
    { status: 403 },
  ])('%j leads to the next route, and the last failure names the first', async (reply) => {
    const gateway = await startGateway(() => reply);
    const failure = await clientOf(gateway)
      .call('send_transaction2', { transaction })
      .catch((error) => error);
    expect(failure).toBeInstanceOf(NotServedError);
    expect(failure.message).toContain('/v1/chain/send_transaction2');
    expect(gateway.seen.map(({ route }) => route)).toEqual([
      'send_transaction2',
      'push_transaction',
      'send_transaction',
    ]);
  });

  test('a send that the node must see through goes to no other route', async () => {
    const gateway = await startGateway(() => HTML_404);
    await expect(clientOf(gateway).call('send_transaction2', { transaction, retry_trx: true })).rejects.toThrow(
      'does not serve',
    );
    expect(gateway.seen).toHaveLength(1);
  });
});

describe('proxies', () => {
  const PROXY = 'http://proxy.example:3128';
  test.each([
    ['http://a.example', { http_proxy: PROXY }, PROXY],
    ['http://a.example', { HTTP_PROXY: 'proxy.example:3128' }, PROXY],
    ['https://a.example', { https_proxy: 'proxy.example:3128' }, PROXY],
    ['https://a.example', { http_proxy: PROXY }, undefined],
    ['http://a.example', { http_proxy: '', HTTP_PROXY: PROXY }, undefined],
    ['http://api.a.example', { http_proxy: PROXY, no_proxy: 'b.example, A.example' }, undefined],
    ['http://a.example', { http_proxy: PROXY, NO_PROXY: '.a.example' }, undefined],
    ['http://nota.example', { http_proxy: PROXY, no_proxy: 'a.example' }, PROXY],
    ['http://a.example', { http_proxy: PROXY, no_proxy: '*' }, undefined],
    ['http://a.example', { http_proxy: PROXY, no_proxy: 'a.example:80' }, undefined],
    ['http://a.example:81', { http_proxy: PROXY, no_proxy: 'a.example:80' }, PROXY],
    ['http://10.1.2.3', { http_proxy: PROXY, no_proxy: '10.0.0.0/8' }, undefined],
    ['http://11.1.2.3', { http_proxy: PROXY, no_proxy: '10.0.0.0/8,11.0.0.0/99,2.3' }, PROXY],
    ['http://[fd00::1]:8888', { http_proxy: PROXY, no_proxy: 'fd00::/8' }, undefined],
    ['http://127.0.0.1:8888', { http_proxy: PROXY }, undefined],
    ['http://localhost:8888', { http_proxy: 'socks5://127.0.0.1:1080' }, undefined],
    ['http://localhost:8888', { http_proxy: '127.0.0.1:3128' }, 'http://127.0.0.1:3128'],
  ])('%s with %j', (url, environment, expected) => {
    expect(proxyFor(new URL(url), environment)?.origin).toBe(expected);
  });

  test('one of another kind is refused, and its password is not shown', () => {
    const choose = () => proxyFor(new URL('http://a.example'), { http_proxy: 'socks5://me:secret@proxy.example' });
    expect(choose).toThrow(/^http_proxy is not (?!.*secret).*no_proxy$/);
  });

  test("http goes to the proxy, with the node's whole URL and the proxy's password", async () => {
    const [node, proxy] = [await startGateway(() => INFO), await startGateway(() => INFO)];
    await clientOf(node, { environment: { http_proxy: proxy.url.replace('//', '//me:p%40ss@') } }).call('get_info');
    const { url, headers } = proxy.seen[0].request;
    expect([url, headers['proxy-authorization']]).toEqual([
      `${node.url}/v1/chain/get_info`,
      `Basic ${btoa('me:p@ss')}`,
    ]);
    expect(node.seen).toEqual([]);
  });

  test('https asks for a tunnel; a refusal names the proxy, and silence leaves no connection open', async () => {
    const [node, proxy] = [await startGateway(() => INFO), await startGateway(() => INFO)];
    const url = node.url.replace('http', 'https');
    const call = (timeoutSec) =>
      clientOf({ url }, { timeoutSec, environment: { https_proxy: proxy.url } }).call('get_info');
    proxy.server.once('connect', (_, socket) => socket.end('HTTP/1.1 407 No\r\ncontent-length: 0\r\n\r\n'));
    await expect(call(60)).rejects.toThrow(`the proxy ${proxy.url} wants a valid user and password`);

    const closed = once(proxy.server, 'connect').then(async ([request, socket]) => {
      await once(socket.resume(), 'end');
      socket.destroy();
      return request.url;
    });
    await expect(call(0.5)).rejects.toMatchObject({ code: 'timeout' });
    expect(await closed).toBe(new URL(url).host);
  });
});
