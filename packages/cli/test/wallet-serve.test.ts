import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ApiClient } from '@oribi/client';
import {
  formatPublicKey,
  fromHex,
  parseSignature,
  PrivateKey,
  recoverKey,
  signingDigest,
  transactionCodec,
  transactionFromJson,
  encode,
} from '@oribi/protocol';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { startWalletServer } from '../src/wallet/server.ts';
import { runInProcess } from './support/in-process.ts';

const key = PrivateKey.fromSeed('served');
const publicKey = formatPublicKey(key.publicKey);
const CHAIN_ID = 'ab'.repeat(32);
const TRANSACTION = {
  expiration: '2030-01-01T00:00:00',
  ref_block_num: 1,
  ref_block_prefix: 2,
  actions: [{ account: 'hello', name: 'hi', authorization: [{ actor: 'alice', permission: 'active' }], data: '01' }],
  context_free_data: ['beef'],
};

let home;
beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), 'keosd-'));
  vi.stubEnv('ORIBI_HOME', home);
  return () => {
    vi.unstubAllEnvs();
    rmSync(home, { recursive: true, force: true });
  };
});

async function serve(address = { host: '127.0.0.1', port: 0 }) {
  const server = await startWalletServer(address, 900);
  onTestFinished(() => (server.stop(), server.stopped));
  const post = async (route, params = undefined, headers = {}) => {
    const answer = await fetch(`${server.url}/v1/${route.includes('/') ? '' : 'wallet/'}${route}`, {
      method: 'POST',
      body: JSON.stringify(params),
      headers,
    });
    return [answer.status, await answer.json()];
  };
  return { server, post, codeOf: async (route, params = undefined) => (await post(route, params))[1].error?.code };
}

test("it keeps keys as keosd does, with keosd's statuses and codes", async () => {
  const { post, codeOf } = await serve();
  expect(await codeOf('get_public_keys')).toBe(3120006);
  expect(await codeOf('open', 'default')).toBe(3120002);
  expect(await codeOf('create', '../up')).toBe(3120000);
  const [status, password] = await post('create', 'default');
  expect([status, password]).toEqual([201, expect.stringMatching(/^PW5/)]);
  expect(await codeOf('create', 'default')).toBe(3120001);
  expect(await post('import_key', ['default', key.toText()])).toEqual([201, {}]);
  expect(await codeOf('import_key', ['default', key.toText()])).toBe(3120008);
  expect(await post('list_keys', ['default', password])).toEqual([200, [[publicKey, key.toText()]]]);
  expect(await codeOf('list_keys', ['default', 'PWwrong'])).toBe(3120005);
  expect(await codeOf('create_key', ['default', 'wa'])).toBe(3120010);
  const [, made] = await post('create_key', ['default', 'r1']);
  expect(await post('get_public_keys')).toEqual([200, [publicKey, made]]);
  expect(await post('remove_key', ['default', password, made])).toEqual([201, {}]);
  expect(await codeOf('remove_key', ['default', password, made])).toBe(3120009);

  expect(await codeOf('unlock', ['default', password])).toBe(3120007);
  expect(await post('lock_all')).toEqual([200, {}]);
  expect(await codeOf('get_public_keys')).toBe(3120003);
  expect(await codeOf('sign_digest', [CHAIN_ID, publicKey])).toBe(3120004);
  expect(await post('unlock', ['default', password])).toEqual([200, {}]);
  expect(await post('list_wallets')).toEqual([200, ['default *']]);
  expect(await codeOf('set_timeout', -1)).toBe(3120011);
  expect(await post('set_timeout', 0)).toEqual([200, {}]);
  await expect.poll(() => post('list_wallets')).toEqual([200, ['default']]);
});

test('it signs, shares its wallets with the command, and locks them when a client stops it', async () => {
  const { server, post } = await serve();
  await post('create', 'default');
  await runInProcess(['wallet', 'import', '--private-key', key.toText()]);
  const [, signature] = await post('sign_digest', [CHAIN_ID, publicKey]);
  expect(recoverKey(parseSignature(signature), fromHex(CHAIN_ID))).toBe(key.publicKey);

  const [status, signed] = await post('sign_transaction', [
    { ...TRANSACTION, signatures: [signature] },
    [publicKey, publicKey],
    CHAIN_ID,
  ]);
  expect([status, signed]).toMatchObject([201, { ...TRANSACTION, signatures: [signature, expect.any(String)] }]);
  const digest = signingDigest(CHAIN_ID, encode(transactionCodec, transactionFromJson(TRANSACTION)), [fromHex('beef')]);
  expect(recoverKey(parseSignature(signed.signatures[1]), digest)).toBe(key.publicKey);

  expect(await post('keosd/stop')).toEqual([200, {}]);
  await server.stopped;
  expect(JSON.parse((await runInProcess(['wallet', 'list'])).stdout.replace('Wallets:', ''))).toEqual(['default']);
});

test('no page reaches it, and no complaint repeats a secret', async () => {
  const { server, post } = await serve();
  for (const origin of ['https://dapp.example', server.url])
    expect((await post('create', 'x', { origin }))[0]).toBe(403);
  expect(await post('list_wallets')).toEqual([200, []]);
  await post('create', 'default');
  const secret = key.toText().slice(0, -1);
  for (const params of [[secret], ['default', secret], ['default', [secret]], secret]) {
    const [status, body] = await post('import_key', params);
    expect(status).toBeGreaterThanOrEqual(400);
    expect(JSON.stringify(body)).not.toContain(secret.slice(0, 20));
  }
  const { status, stderr } = await runInProcess(['wallet', 'serve', '--http-server-address', '0.0.0.0:0']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('only on loopback')]);
});

test.skipIf(process.platform === 'win32')('its socket is private, and takes the place of nothing', async () => {
  const path = join(home, 'keosd.sock');
  await serve(path);
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(
    await new ApiClient('http://localhost', { socketPath: path, environment: {} }).call('wallet/list_wallets'),
  ).toEqual([]);
  await expect(serve(path)).rejects.toMatchObject({ code: 'in_use' });
  writeFileSync(join(home, 'notes'), '');
  await expect(serve(join(home, 'notes'))).rejects.toMatchObject({ code: 'already_exists' });
  await expect(serve(join(home, 'x'.repeat(100)))).rejects.toThrow('the limit is 103');
});
