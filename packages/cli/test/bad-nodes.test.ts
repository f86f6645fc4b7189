import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { DEV_PUBLIC_KEY, PrivateKey, formatPublicKey, ZERO_CHECKSUM } from '@oribi/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { User } from './support/user.ts';

async function userOf(handle) {
  const server = createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return new User(`http://127.0.0.1:${server.address().port}`);
}

const answering =
  (status, body, headers = {}) =>
  (_, response) =>
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));

/** A node that gives these answers by endpoint, and otherwise says 404 as nodeos does. */
const nodeWith = (answers) => (request, response) => {
  const answer = answers[request.url.split('/').at(-1)] ?? { code: 404, error: { code: 0 } };
  if (typeof answer === 'function') answer(request, response);
  else answering(answer.code ?? 200, answer)(request, response);
};

const ONE_LINE = /^Error[^\n]+\n$/;

test('a node that is down', async () => {
  const user = new User();
  expect(await user.fails('get info')).toMatch(new RegExp(`^Error: no node answers at ${user.url}\\. .*oribi up.*\n$`));
});

test.each([
  ['silence', () => {}, 'did not answer within 1 s'],
  ['an answer that never ends', (_, response) => response.write('{'), 'did not answer within 1 s'],
  ['a dropped connection', (request) => request.socket.destroy(), 'closed the connection'],
  ['another protocol', (request) => request.socket.end('SSH-2.0\r\n'), 'does not speak HTTP'],
  ['a web page', answering(200, '<html>\n</html>'), 'is not an Antelope node'],
  ['other JSON', answering(200, { jsonrpc: '2.0' }), 'is not an Antelope node'],
  ['a gateway error', answering(502, 'Bad Gateway', { 'retry-after': '0' }), 'down or overloaded (HTTP 502)'],
  ['a redirect', answering(301, '', { location: '/elsewhere' }), 'redirects to "/elsewhere"'],
  ['a missing plugin', nodeWith({}), 'does not serve /v1/chain/get_info'],
])('%s gets one line', async (_, handle, reason) => {
  const user = await userOf(handle);
  const stderr = await user.fails(`--timeout ${reason.includes('within') ? 1 : 60} get info`);
  expect(stderr).toContain(reason);
  expect(stderr).toMatch(ONE_LINE);
});

const ESCAPES = '\x1b]0;title\x07\x9b2J\u202e';
const UNSAFE = /(?!\n)[\p{Cc}\u202e]/u;
const info = {
  chain_id: ZERO_CHECKSUM,
  head_block_time: '2030-01-01T00:00:00.000',
  last_irreversible_block_id: ZERO_CHECKSUM,
};
const CANCEL = `system canceldelay alice active ${ZERO_CHECKSUM}`;
const signable = { get_info: info, get_required_keys: { required_keys: [DEV_PUBLIC_KEY] } };

test('text from a node cannot steer the terminal', async () => {
  const explanation = { cause: ESCAPES, summary: ESCAPES, tree: null, fix: { command: ESCAPES, grants: ESCAPES } };
  const trace = { receiver: ESCAPES, act: { account: ESCAPES, name: 'hi', data: ESCAPES }, console: ESCAPES };
  const user = await userOf(
    nodeWith({
      ...signable,
      get_currency_balance: [ESCAPES],
      get_table_rows: { rows: [ESCAPES] },
      get_account: { code: 500, error: { code: 1, name: ESCAPES, details: [{ message: ESCAPES }], explanation } },
      send_transaction2: { processed: { id: ESCAPES, action_traces: [trace] } },
    }),
  );
  for (const words of ['get currency balance a b', 'get table a b c', 'get account a', CANCEL]) {
    const { stdout, stderr } = await user.run(words);
    expect(stdout + stderr).toContain('title');
    expect(stdout + stderr).not.toMatch(UNSAFE);
  }
  expect(await user.json('get table a b c')).toEqual({ rows: [ESCAPES] });
});

test('a transaction whose answer is lost may have run, and the error says how to find out', async () => {
  const user = await userOf(nodeWith({ ...signable, send_transaction2: (request) => request.socket.destroy() }));
  expect(await user.fails(CANCEL)).toMatch(/see whether it ran: oribi get transaction \w{64}\n$/);
});

test('an old node is sent push_transaction', async () => {
  const user = await userOf(nodeWith({ ...signable, push_transaction: { processed: { id: 'old' } } }));
  expect(await user.json(`${CANCEL} -j`)).toEqual({ processed: { id: 'old' } });
});

test("nodeos's bare refusal is filled in and explained from get_account", async () => {
  const key = formatPublicKey(PrivateKey.fromSeed('alice').publicKey);
  const permission = (perm_name, parent) => ({
    perm_name,
    parent,
    required_auth: { threshold: 1, keys: [{ key, weight: 1 }] },
  });
  const account = (account_name) => ({
    account_name,
    permissions: [permission('owner', ''), permission('active', 'owner')],
  });
  const stack = [{ format: "transaction declares authority '${auth}'", data: { auth: { actor: 'alice' } } }];
  const user = await userOf(
    nodeWith({
      ...signable,
      get_account: async (request, response) =>
        answering(200, account((await json(request)).account_name))(request, response),
      send_transaction2: { processed: { except: { code: 3090003, name: 'unsatisfied_authorization', stack } } },
    }),
  );
  const actions = [
    { account: 'hello', name: 'hi', authorization: [{ actor: 'alice', permission: 'active' }], data: '' },
  ];
  const stderr = await user.fails('push transaction', JSON.stringify({ actions }));
  expect(stderr).toContain(`Error 3090003: transaction declares authority '{"actor":"alice"}'`);
  expect(stderr).toContain(`✗ +1 ${key}`);
});
