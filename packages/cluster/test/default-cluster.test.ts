// One cluster as `npm start` runs it serves the whole file, since its first irreversible block takes some 40 seconds.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HttpServer } from '@oribi/api';
import { sortAuthority } from '@oribi/auth';
import { silentLogger } from '@oribi/p2p/environment';
import { authorityToJson, defaultGenesis, DEV_PRIVATE_KEY, DEV_PUBLIC_KEY, PrivateKey } from '@oribi/protocol';
import { producerNames, producerThat, signingKeyOf } from '@oribi/testnet';
import { allRecordings, replay, urlTarget } from '@oribi/testnet/testing/recordings';
import { STOCK_CLIENTS } from '@oribi/testnet/testing/stock-clients';
import { beforeAll, expect, it } from 'vitest';
import { RunningNode } from '../src/process/running-node.ts';
import { LogReader } from '../src/supervisor/log-reader.ts';
import { call, eventually, KILLED, oribi, scratchFolder, startCluster, startNode } from './support/cluster.ts';

let cluster;
beforeAll(async () => {
  cluster = await startCluster();
});

const headOf = async ({ url }) => (await call(url, 'get_info')).head_block_num;
const idOf = async ({ url }, number) => (await call(url, 'get_block_info', { block_num: number })).id;
const hasAccount = async ({ url }, name) =>
  (await call(url, 'get_account', { account_name: name })).account_name === name;
const onKey = (key) => ({ threshold: 1, keys: [{ key, weight: 1 }], accounts: [], waits: [] });
const action = (account, name, level, data) => {
  const [actor, permission = 'active'] = level.split('@');
  return { account, name, authorization: [{ actor, permission }], data };
};
const newAccount = (name) =>
  action('eosio', 'newaccount', 'eosio', {
    creator: 'eosio',
    name,
    owner: onKey(DEV_PUBLIC_KEY),
    active: onKey(DEV_PUBLIC_KEY),
  });

/** An id covers every block before it, so one that all share means that they hold the same blocks up to there. */
async function untilAllHoldNextBlock(nodes) {
  const number = Math.max(...(await Promise.all(nodes.map(headOf)))) + 1;
  await eventually(async () => {
    const ids = await Promise.all(nodes.map((node) => idOf(node, number)));
    return ids[0] && ids.every((id) => id === ids[0]);
  });
}

it.each(Object.keys(STOCK_CLIENTS))('lets %s make an account, give it a 2-of-3, link that and use it', async (name) => {
  const transact = STOCK_CLIENTS[name](cluster);
  const keys = ['a', 'b', 'c'].map((seed) => PrivateKey.fromSeed(seed));
  const weighted = keys.map(({ publicKey }) => ({ key: publicKey, weight: 1 }));
  const auth = authorityToJson(sortAuthority({ threshold: 2, keys: weighted, accounts: [], waits: [] }));
  const [first, , third] = keys.map((key) => key.toText());
  const transfer = (level, from, to) =>
    action('eosio.token', 'transfer', level, { from, to, quantity: '1.0000 SYS', memo: '' });
  const spend = [transfer(`${name}@spend`, name, 'eosio')];

  await transact([newAccount(name), transfer('eosio', 'eosio', name)], [DEV_PRIVATE_KEY]);
  await transact(
    [action('eosio', 'updateauth', name, { account: name, permission: 'spend', parent: 'active', auth })],
    [DEV_PRIVATE_KEY],
  );
  await expect(transact(spend, [first, third])).rejects.toThrow(/irrelevant|active/i);
  const link = { account: name, code: 'eosio.token', type: 'transfer', requirement: 'spend' };
  await transact([action('eosio', 'linkauth', name, link)], [DEV_PRIVATE_KEY]);
  await expect(transact(spend, [first])).rejects.toThrow(/satisf|signature/i);
  expect((await transact(spend, [first, third])).receipt.status).toBe('executed');

  const balance = () => call(cluster.nodes[4].url, 'get_currency_balance', { code: 'eosio.token', account: name });
  await eventually(async () => (await balance())[0] === '0.0000 SYS');
  await eventually(() => new RegExp(`block \\d+ by producer`).test(cluster.command.stdout));
  expect(cluster.command.stdout).toContain(`refused eosio.token::transfer by ${name}`);
});

it.each([
  ['under-signed', 'unsatisfied_authorization'],
  ['unlinked-permission', 'irrelevant_auth_exception'],
  ['ungranted-inline', 'unsatisfied_authorization'],
])("refuses on every node a rightful producer's block that is %s, and goes on", async (lie, error) => {
  const logs = new LogReader(cluster.dataDir, []);
  logs.readNew();
  const liar = await RunningNode.open(await HttpServer.listen({ port: 0, host: '127.0.0.1', hasOpenCors: true }), {
    name: lie,
    dataDir: scratchFolder(),
    peerUrls: cluster.nodes.map(({ url }) => url),
    log: silentLogger,
    chain: { genesis: defaultGenesis() },
  });
  // With every producer's key, it need not wait for a turn.
  const names = producerNames(4);
  liar.start({
    signer: { names, keys: names.map(signingKeyOf) },
    makeProducer: (node, signer) => new (producerThat(lie))(node, signer),
  });
  const refusals = [];
  await eventually(() => {
    refusals.push(...logs.readNew().filter(({ msg, from }) => msg === 'refused a block' && from.includes(lie)));
    return new Set(refusals.map(({ name }) => name)).size === cluster.nodes.length;
  }).finally(() => liar.stop());
  expect(new Set(refusals.map((refusal) => refusal.error))).toEqual(new Set([error]));
  await untilAllHoldNextBlock(cluster.nodes);
  for (const node of cluster.nodes) expect(await hasAccount(node, 'liar.victim')).toBe(false);
});

it('answers the recordings through the relay as nodeos did, and then every node holds the same blocks', async () => {
  const recordings = allRecordings().filter(({ name }) => /\/(auth-|transaction-rules)/.test(name));
  expect(recordings.reduce((sum, { checkedCount }) => sum + checkedCount, 0)).toBe(1059);
  for (const recording of recordings) expect(await replay(recording, urlTarget(cluster.url))).toEqual([]);
  await untilAllHoldNextBlock(cluster.nodes);
});

it('lets a node that joins late catch up through the relay', async () => {
  const late = await startNode(['--peer', cluster.url]);
  await untilAllHoldNextBlock([late, ...cluster.nodes]);
  expect(await hasAccount(late, 'eosjs')).toBe(true);
  await late.stop();
});

it('brings back a node that was killed, with its chain', async () => {
  const { pid, url } = cluster.node('producer.b');
  const number = await headOf({ url });
  process.kill(pid, 'SIGKILL');
  await eventually(() => ![pid, null].includes(cluster.node('producer.b').pid));
  expect(cluster.command.stdout).toContain(`producer.b died (${KILLED})`);
  const starts = new LogReader(cluster.dataDir, ['producer.b'])
    .readNew()
    .filter(({ msg }) => msg === 'the node is serving');
  // Its last block may have been on its way to the disk.
  expect(starts.at(-1).head).toBeGreaterThanOrEqual(number - 1);
  await untilAllHoldNextBlock(cluster.nodes);
});

it('converges after a partition in which both sides made blocks, and keeps the transactions of both', async () => {
  const sides = [cluster.node('producer.a'), cluster.node('producer.b')];
  await cluster.control('partition', { groups: [['producer.a', 'producer.c']] });
  const fork = Math.max(...(await Promise.all(cluster.nodes.map(headOf)))) + 1;
  const names = ['left', 'right'];
  for (const [index, side] of sides.entries())
    await STOCK_CLIENTS.eosjs(side)([newAccount(names[index])], [DEV_PRIVATE_KEY]);
  const ids = await Promise.all(sides.map((side) => eventually(() => idOf(side, fork))));
  expect(ids[0]).not.toBe(ids[1]);

  await cluster.control('heal');
  await untilAllHoldNextBlock(cluster.nodes);
  for (const node of cluster.nodes) for (const name of names) await eventually(() => hasAccount(node, name));
  await eventually(() => /fork on .*dropped \d+ block/.test(cluster.command.stdout));
});

it('makes its first transactions irreversible, and exports a log that verifies', async () => {
  const number = Number(/block (\d+) by producer/.exec(cluster.command.stdout)[1]);
  await eventually(async () => (await call(cluster.url, 'get_info')).last_irreversible_block_num >= number);
  const id = await idOf(cluster, number);
  expect(await cluster.stop()).toBe(0);

  const folder = scratchFolder();
  expect((await oribi(['blocks', 'export', '--data-dir', cluster.dataDir, folder])).status).toBe(0);
  const { status, stdout } = await oribi(['blocks', 'verify', join(folder, 'blocks.log'), '--list']);
  expect(status).toBe(0);
  expect(stdout).toContain(`\n${number} ${id} `);
  expect(readFileSync(join(folder, 'blocks.index'))).toHaveLength(8 * stdout.split('\n').length);
});
