// A bare chain, its peers and a keosd, as real processes.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DEV_PUBLIC_KEY, formatPublicKey, PrivateKey } from '@oribi/protocol';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runInProcess } from './support/in-process.ts';
import { ROOT, User } from './support/user.ts';

const ORIBI = join(ROOT, 'dist/oribi.cjs');
const PATIENCE = { timeout: 30_000 };
const children = [];
let url;

/** Starts a command that serves, and resolves with the first URL that it prints. */
function start(user, words) {
  const child = spawn(process.execPath, [ORIBI, ...words.split(' ')], { cwd: user.folder, env: user.env });
  children.push({ child, exited: once(child, 'exit') });
  return new Promise((resolve, reject) => {
    let printed = '';
    child.stderr.on('data', (text) => (printed += text));
    child.stdout.on('data', (text) => {
      const found = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec((printed += text));
      if (found) resolve(found[0]);
    });
    child.on('exit', () => reject(new Error(printed)));
  });
}

async function json(words, at = url) {
  const { stdout, stderr } = await runInProcess(['-u', at, ...words.split(' ')]);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

beforeAll(async () => {
  url = await start(new User(), 'up --bare --port 0');
});
afterAll(() => Promise.all(children.map(({ child, exited }) => (child.kill(), exited))));

test.skipIf(process.platform === 'win32')('the example in the docs prints what it says', async () => {
  const [, script] = /```sh\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/services.md'), 'utf8'));
  const user = new User(url);
  const prelude = `set -e; oribi() { "${process.execPath}" "${ORIBI}" "$@"; }\n`;
  const { stdout } = await promisify(execFile)('bash', ['-c', prelude + script], {
    env: { ...user.env, no_proxy: '*' },
  });
  for (const [, line] of script.matchAll(/^# (.*)/gm)) expect(stdout).toContain(line);
});

test('system activate says what a bare chain needs first', async () => {
  const { status, stderr } = await runInProcess(['-u', url, 'system', 'activate', 'GET_SENDER']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('/v1/producer/schedule_protocol_feature_activations')]);
});

test('net connect joins two nodes, and net disconnect parts them', async () => {
  const joiner = await start(new User(), 'node --boot 0 --port 0');
  const { host } = new URL(url);
  expect(await json('net connect nonsense', joiner)).toBe('invalid peer address');
  expect(await json(`net connect ${host}`, joiner)).toBe('added connection');
  expect(await json(`net connect ${url}`, joiner)).toBe('already connected');
  await expect.poll(async () => (await json('get info', joiner)).head_block_num, PATIENCE).toBeGreaterThan(1);
  const connection = { peer: host, is_socket_open: true, last_handshake: { agent: 'eosio' } };
  expect(await json(`net status ${host}`, joiner)).toMatchObject(connection);
  expect(await json('net peers')).toMatchObject([{ peer: '', last_handshake: { agent: 'node' } }]);

  expect(await json(`net disconnect ${host}`, joiner)).toBe('connection removed');
  for (const node of [url, joiner]) await expect.poll(() => json('net peers', node), PATIENCE).toEqual([]);
});

test('--wallet-url signs with a key that only that keosd has', async () => {
  const key = PrivateKey.fromSeed('kept elsewhere');
  const keosd = await start(new User(), 'wallet serve --port 0');
  for (const [route, params] of Object.entries({ create: 'default', import_key: ['default', key.toText()] }))
    await fetch(`${keosd}/v1/wallet/${route}`, { method: 'POST', body: JSON.stringify(params) });
  const user = new User(url);
  await user.succeeds(`create account eosio ann ${formatPublicKey(key.publicKey)}`);
  const change = `set account permission ann active ${DEV_PUBLIC_KEY}`;
  expect(await user.fails(change)).toContain('unsatisfied_authorization');
  expect(await user.run(`--wallet-url ${keosd} ${change}`)).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('--wallet-url'),
  });
});
