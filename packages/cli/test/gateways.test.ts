// The command against a real node: behind a gateway, and with a real chain's genesis.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { busy, startGateway } from '@oribi/client/testing/gateway';
import { startCluster } from '@oribi/cluster/testing/cluster';
import { chainIdOf, formatPublicKey, genesisFromJson, PrivateKey } from '@oribi/protocol';
import { beforeAll, expect, test } from 'vitest';
import { ROOT, User } from './support/user.ts';

const key = PrivateKey.fromSeed('genesis');
const PUBLIC_KEY = formatPublicKey(key.publicKey);
const genesis = {
  initial_timestamp: '2018-06-08T08:08:08.888',
  initial_key: PUBLIC_KEY,
  initial_configuration: { max_inline_action_size: 4096, max_ram_size: 34_359_738_368 },
};
let cluster;
let user: User;

beforeAll(async () => {
  const files = new User();
  files.write('genesis.json', `// as published\n${JSON.stringify(genesis)}`);
  files.write('key.txt', `Private key: ${key.toText()}\r\nPublic key: ${PUBLIC_KEY}\r\n`);
  const flags = ['--genesis', join(files.folder, 'genesis.json'), '--signing-key', join(files.folder, 'key.txt')];
  cluster = await startCluster(['--producers', 1, '--relays', 0, ...flags]);
  user = new User(cluster.url);
  user.write('key.txt', files.read('key.txt'));
  await user.succeeds('wallet create --to-console');
  await user.succeeds('wallet import --private-key key.txt');
});

async function forward({ request, body }) {
  const answer = await fetch(`${cluster.url}${request.url}`, { method: 'POST', body });
  return { status: answer.status, body: await answer.text() };
}

const gatewayWith = (...routes) => startGateway((seen) => (routes.includes(seen.route) ? forward(seen) : undefined));
const balanceOf = async (account) =>
  parseFloat((await user.succeeds(`get currency balance eosio.token ${account}`)) || '0');

test("up keeps a genesis's chain id with its key, and shows no wrong or secret key", async () => {
  expect((await user.json('get info')).chain_id).toBe(chainIdOf(genesisFromJson(genesis)));
  expect(cluster.command.stdout).toContain(PUBLIC_KEY);
  expect(cluster.command.stdout).not.toMatch(/\b5[HJK]\w{49}|PVT_/);
});

test("another's genesis is refused with both ways out", async () => {
  const stranger = new User();
  const other = PrivateKey.fromSeed('other');
  stranger.write('genesis.json', JSON.stringify(genesis));
  expect(await stranger.fails(`up --port 0 --genesis genesis.json --signing-key ${other.toText()}`)).toMatch(
    new RegExp(`${PUBLIC_KEY}.*${formatPublicKey(other.publicKey)}.*--signing-key.*remove initial_key`),
  );
});

test('a transfer whose answer the gateway loses is paid once, and succeeds', async () => {
  let sends = 0;
  const gateway = await startGateway(async (seen) => {
    const answer = await forward(seen);
    return seen.route === 'send_transaction2' && ++sends === 1 ? busy(504) : answer;
  });
  const { status, stderr } = await user.run(`-u ${gateway.url} transfer eosio eosio.msig`, '3 SYS');
  expect([status, stderr]).toEqual([0, expect.stringContaining('its trace was lost')]);
  expect([sends, await balanceOf('eosio.msig')]).toEqual([2, 3]);
});

test('a transfer goes through a gateway that passes on only the oldest routes', async () => {
  const routes = ['get_info', 'get_account', 'get_abi', 'get_table_rows', 'get_block_info', 'push_transaction'];
  const { url } = await gatewayWith(...routes);
  await user.succeeds(`-u ${url} transfer eosio producer.a --ref-block 3`, '2 SYS');
  expect(await user.succeeds(`-u ${url} get currency balance eosio.token producer.a sys`)).toBe('2.0000 SYS\n');
  const keyless = new User(url);
  expect(await keyless.fails('transfer eosio producer.a', '1 SYS')).toContain('Error 3090003');
});

test('sign takes a key file, and push transactions a transaction in an envelope, route by route', async () => {
  await user.succeeds('transfer eosio eosio.token -d -s --json-file pay.json', '5 SYS');
  const { signatures, ...transaction } = await user.json('sign pay.json -k key.txt');
  const { url } = await gatewayWith('get_info', 'send_transaction');
  const envelope = { compression: 'none', signatures, transaction };
  const [result] = await user.json(`-u ${url} push transactions`, JSON.stringify([envelope]));
  expect(result.processed.receipt.status).toBe('executed');
  expect(await user.fails(`-u ${url} push transactions`, JSON.stringify(envelope))).toContain(
    '1 of 1 transactions failed',
  );
  const twice = { ...envelope, expiration: '2030-01-01T00:00:00' };
  expect(await user.fails('push transaction', JSON.stringify(twice))).toContain('"expiration" stands both inside');
});

test('the producers of up sign blocks with --signing-key too', async () => {
  const authority = ['block_signing_authority_v0', { threshold: 1, keys: [{ key: PUBLIC_KEY, weight: 1 }] }];
  await user.succeeds('push action eosio setprods', JSON.stringify([[{ producer_name: 'producer.a', authority }]]));
  const head = async () => {
    const ask = async (route, params) =>
      JSON.parse((await forward({ request: { url: `/v1/chain/${route}` }, body: JSON.stringify(params) })).body);
    return ask('get_block', { block_num_or_id: (await ask('get_info', {})).head_block_num });
  };
  await expect.poll(async () => (await head()).schedule_version, { timeout: 30_000 }).toBe(2);
  const { block_num } = await head();
  await expect.poll(async () => (await head()).block_num, { timeout: 30_000 }).toBeGreaterThan(block_num);
});

test("cleos's version and --http-verbose", async () => {
  const version = (await user.succeeds('--version')).trim();
  expect(await user.succeeds('version client')).toBe(`v${version}\n`);
  expect(await user.succeeds('version full')).toContain(`v${version}-node`);
  expect((await user.run('--http-verbose get info')).stderr).toMatch(/^POST .*get_info\nHTTP 200\n[^]*content-type/);
});

test('help into a pipe that nobody reads is no failure', async () => {
  const child = spawn(process.execPath, [join(ROOT, 'dist/oribi.cjs'), '--help']);
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
});

test('run takes a folder, amounts without their decimals, and a new folder for its report', async () => {
  const pay = (amount, more = '') =>
    `  - send: { action: eosio.token::transfer, as: ann, data: [ann, eosio, ${amount}, ''] ${more} }`;
  const create =
    "  - send: { action: eosio.token::create, as: eosio.token, data: [ann, 100.00 TOK] }\n  - send: { action: eosio.token::issue, as: ann, data: [ann, 7 TOK, ''] }";
  const rows =
    '  - expect: { rows: { contract: eosio.token, table: accounts, scope: ann, are: [{ balance: 7.00 TOK }, { balance: 8.5000 SYS }] } }';
  const head = ['network: { producers: 1, relays: 0 }', 'accounts: { ann: { balance: 10 SYS } }', 'steps:'];
  user.write(
    'all/pay.yaml',
    [...head, pay('1.5 SYS'), pay('1 SYS', ', refused: { message: precision }'), create, rows].join('\n'),
  );
  expect(await user.succeeds('run all --junit reports/new/out.xml')).toContain('1 passed, 0 failed');
  expect(user.read('reports/new/out.xml')).toContain('<testcase');
  user.write('all/fine.yml', [...head, pay('0.00001 SYS')].join('\n'));
  expect(await user.fails('run all')).toMatch(/fine.yml:4:.*has 5 decimals, and SYS has only 4/);
});
