import { silentLogger } from '@oribi/p2p/environment';
import { expect, test } from 'vitest';
import { start } from './support.ts';

test("a bad request is refused in nodeos's shape, and the message names the field", async () => {
  const { post, refusal } = await start();
  expect(await post('get_account', { account_name: 'Alice' })).toEqual({
    status: 400,
    body: {
      code: 400,
      message: 'Invalid Request',
      error: {
        code: 3200006,
        name: 'invalid_http_request',
        what: 'Invalid http request',
        details: [{ message: expect.stringContaining('account_name: "Alice"'), file: '', line_number: 0, method: '' }],
      },
    },
  });
  expect(await refusal('get_account', ' { } ')).toMatch(/^400 invalid_http_request: .*needs parameters/);
  expect(await refusal('get_info', { a: 1 })).toMatch(/^400 invalid_http_request: .*no parameters/);
  expect(await refusal('get_table_rows', { limit: 'ten' })).toMatch(/^400 .*limit: expected a whole number/);
  expect(await refusal('get_account', '['.repeat(100))).toMatch(/^400 .*64/);
  expect(await refusal('get_acount')).toMatch(/^404 exception: .*did you mean \/v1\/chain\/get_account\?/);
  expect((await post('get_info?fresh=1', '')).status).toBe(200);
});

test('no route fails unexpectedly, whatever stands in any of its parameters', async () => {
  const errors = [];
  const { get, post } = await start({ logFor: () => ({ ...silentLogger, error: (fields) => errors.push(fields) }) });
  const sound = {
    ...{ account_name: 'eosio', code: 'eosio.token', account: 'eosio', scope: 'eosio', table: 'accounts' },
    ...{ symbol: 'SYS', expected_core_symbol: '4,SYS', action: 'transfer', args: {}, binargs: '00', abi_hash: null },
    ...{ lower_bound: '', upper_bound: '', limit: 1, index_position: '', key_type: 'i64', json: true },
    ...{ block_num_or_id: 2, block_num: 2, id: 'a'.repeat(64), pos: 0, offset: 1, accounts: [], keys: [] },
    ...{ transaction: {}, available_keys: [], signatures: [], compression: 0, packed_trx: '', actions: [] },
  };
  const odd = [null, true, -1, 1.5, 1e30, '', 'x'.repeat(100), '__proto__', '\ud800', [], [null], [{}], { a: {} }];
  const bodies = [...odd, ...Object.keys(sound).flatMap((key) => odd.map((value) => ({ ...sound, [key]: value })))];
  const { apis } = await get('node/get_supported_apis');
  expect(apis).toContain('/v1/history/get_actions');
  for (const path of apis) for (const body of bodies) await post(path.slice('/v1/'.length), JSON.stringify(body));
  expect(errors).toEqual([]);
});

test('a route can be added, and a fault in one is a 500 and a log line', async () => {
  const errors = [];
  const { api, get, refusal } = await start({
    logFor: () => ({ ...silentLogger, error: (fields) => errors.push(fields) }),
  });
  api.addSecretRoute('/v1/own/echo', (body, node) => ({ body, name: node.name }));
  api.addSecretRoute('/v1/own/broken', () => JSON.parse('{').never);
  expect(await get('own/echo', 'hello')).toEqual({ body: 'hello', name: expect.stringMatching(/^producer/) });
  expect(await refusal('own/broken')).toMatch(/^500 exception: the node failed unexpectedly/);
  expect(errors).toEqual([{ path: '/v1/own/broken', err: expect.any(SyntaxError) }]);
});
