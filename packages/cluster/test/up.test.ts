import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEV_PRIVATE_KEY } from '@oribi/protocol';
import { beforeAll, describe, expect, it } from 'vitest';
import { harmlessRefusalOf, isGone, occupiedPort, refusalOf } from './support/bad-input.ts';
import { call, eventually, IS_WINDOWS, scratchFolder, startCluster, startNode } from './support/cluster.ts';

const ONE_NODE = ['--producers', 1, '--relays', 0];
const idOf = async ({ url }, number) => (await call(url, 'get_block_info', { block_num: number })).id;
const finalNumber = async ({ url }) => (await call(url, 'get_info')).last_irreversible_block_num;

describe('a running cluster', () => {
  let cluster;
  beforeAll(async () => {
    cluster = await startCluster(['--producers', 1]);
  });
  const post = async (route, headers, method = 'POST') =>
    (await fetch(`${cluster.controlUrl}/v1/oribi/control/${route}`, { method, headers })).status;
  const statusOf = (name) => call(cluster.node(name).url, '/v1/oribi/status');

  it('prints what a client needs, and writes cluster.json', async () => {
    const { chain_id: chainId } = await call(cluster.url, 'get_info');
    const urls = cluster.nodes.map(({ url }) => url);
    for (const text of [...urls, chainId, DEV_PRIVATE_KEY, `${cluster.controlUrl}/#token=${cluster.token}`])
      expect(cluster.command.stdout).toContain(text);
    expect(JSON.parse(readFileSync(join(cluster.dataDir, 'cluster.json'), 'utf8'))).toEqual({
      chain_id: chainId,
      nodes: [
        { name: 'relay.a', role: 'relay', url: urls[0], pid: expect.any(Number) },
        { name: 'producer.a', role: 'producer', url: urls[1], pid: expect.any(Number) },
      ],
    });
    expect((await fetch(`${cluster.url}/v1/oribi/health`)).status).toBe(200);
  });

  it('is steered only with the token, and never from another page', async () => {
    const authorization = `Bearer ${cluster.token}`;
    if (!IS_WINDOWS) expect(statSync(join(cluster.dataDir, 'control.json')).mode & 0o777).toBe(0o600);
    expect(await post('shutdown', {})).toBe(401);
    expect(await post('shutdown', { authorization: `Bearer ${'0'.repeat(32)}` })).toBe(401);
    expect(await post('shutdown', { authorization, origin: 'http://site.example' })).toBe(403);
    expect(await post('shutdown', { authorization }, 'GET')).toBe(405);
    expect(await post('constructor', { authorization })).toBe(404);
    expect(await post('status', { authorization, origin: cluster.controlUrl })).toBe(200);
  });

  it.each([
    ['stop', { nodes: ['relay.a', 'relay.b'] }, 'there is no node "relay.b"; there are relay.a, producer.a'],
    ['stop', { node: 'relay.a' }, 'nodes: '],
    ['partition', { groups: [['relay.a', 'producer.a']] }, 'at least two sides'],
    ['disturb', { loss: 30 }, 'loss: '],
  ])('refuses %s %j and changes nothing', async (route, body, reason) => {
    await expect(cluster.control(route, body)).rejects.toThrow(reason);
    expect(await cluster.control('status')).toMatchObject({ faults: [], nodes: Array(2).fill({ process: 'running' }) });
  });

  it('keeps its folder from a second up, from --fresh, from a node and from an export', async () => {
    const folder = ['--port', 0, '--data-dir', cluster.dataDir];
    expect(await refusalOf(['up', '--fresh', ...folder])).toMatch(/in use by a running testnet.*oribi stop/);
    expect(await refusalOf(['node', ...folder])).toMatch(/holds a whole cluster/);
    expect(await refusalOf(['node', '--port', 0, '--data-dir', join(cluster.dataDir, 'nodes/relay.a')])).toMatch(
      /locked by another node/,
    );
    expect(await refusalOf(['blocks', 'export', '--data-dir', cluster.dataDir, 'out'])).toMatch(/is running/);
    expect((await cluster.control('status')).nodes[0].status.condition).toBe('live');
  });

  it('keeps a partition across a wipe and a restart, and says why the chain has halted there', async () => {
    await cluster.control('partition', { groups: [['relay.a']] });
    await cluster.control('wipe', { nodes: ['relay.a'] });
    const cutOff = await eventually(async () => {
      const status = await statusOf('relay.a');
      return status.condition === 'halted' && status;
    });
    expect(cutOff.head.producer).toBe('eosio');
    expect((await fetch(`${cluster.url}/v1/oribi/health`)).status).toBe(503);
    await eventually(() =>
      cluster.command.stdout.includes('the chain has halted: no scheduled producer signs; producer.a is silent'),
    );
    expect(readFileSync(join(cluster.dataDir, 'logs/relay.a.log'), 'utf8')).toContain('the chain has halted');
    await cluster.control('heal');
    await eventually(async () => (await statusOf('relay.a')).condition === 'live');
  });

  it('skews a clock, and delays a link', async () => {
    await cluster.control('skew', { node: 'relay.a', ms: -5000 });
    await eventually(async () => (await statusOf('relay.a')).problems.some(({ kind }) => kind === 'clock_skew'));
    await cluster.control('skew', { node: 'relay.a', ms: 0 });
    await cluster.control('disturb', { to: ['relay.a'], delay_ms: 2000 });
    await eventually(
      async () => (await statusOf('producer.a')).head.number >= (await statusOf('relay.a')).head.number + 3,
    );
    await cluster.control('heal');
  });

  it('leaves no node behind when it is killed, and then goes on with the same chain', async () => {
    const number = await finalNumber(cluster);
    const id = await idOf(cluster, number);
    const pids = cluster.nodes.map(({ name }) => cluster.node(name).pid);
    await cluster.stop('SIGKILL');
    await eventually(() => pids.every(isGone));
    expect(existsSync(join(cluster.dataDir, 'cluster.json'))).toBe(false);
    expect(await refusalOf(['status', '--data-dir', cluster.dataDir])).toMatch(/no testnet is running/);

    const again = await startCluster([], cluster.dataDir);
    expect(again.nodes.map(({ name }) => name)).toEqual(['relay.a', 'producer.a']);
    expect(await idOf(again, number)).toBe(id);
    expect(await again.stop('SIGINT')).toBe(0);
    expect(again.nodes.map(({ pid }) => isGone(pid))).toEqual([true, true]);
    expect(readdirSync(cluster.dataDir).sort()).toEqual(['logs', 'nodes', 'testnet.json']);
  });
});

describe('a stopped cluster', () => {
  const cwd = scratchFolder();
  const dataDir = join(cwd, '.oribi');
  const refusal = (...flags) =>
    harmlessRefusalOf(['up', ...(flags.includes('--port') ? [] : ['--port', 0]), ...flags], cwd);
  let bootId;
  beforeAll(async () => {
    writeFileSync(join(cwd, 'other.json'), '{ "initial_timestamp": "2020-01-01T00:00:00.000" }');
    writeFileSync(join(cwd, 'null.json'), '{ "initial_configuration": { "max_authority_depth": null } }');
    writeFileSync(join(cwd, 'broken.json'), '{ "initial_timestamp": ');
    writeFileSync(
      join(cwd, 'foreign.json'),
      '{ "initial_key": "EOS7EarnUhcyYqmdnPon8rm7mBCTnBoot6o7fE2WzjvEX2TdggbL3" }',
    );
    const cluster = await startCluster([...ONE_NODE, '--without-feature', 'get-sender'], dataDir);
    bootId = await idOf(cluster, 2);
    await cluster.stop();
  });

  it.each([
    ['--producers 2', /holds a cluster of --producers 1 --relays 0, not --producers 2 --relays 0.*--fresh/],
    ['--genesis other.json', /holds chain 8a34.*this genesis gives.*--fresh/],
    ['--without-feature forward_setcode', /holds a chain without GET_SENDER/],
    ['--fresh --without-feature nonsense', /no protocol feature "nonsense"/],
    ['--fresh --genesis broken.json', /broken.json is not a genesis.*line 1/],
    ['--fresh --genesis foreign.json', /initial_key.*development key/],
    ['--genesis null.json', /max_authority_depth is null/],
    ['--genesis missing.json', /cannot read missing.json/],
    ['--fresh --port 65534', /needs ports 65534 to 65539/],
    ['--data-dir other.json', /other.json.*another --data-dir/],
    ['--data-dir .oribi/nodes/producer.a --fresh', /holds a single node's data/],
  ])('refuses %s', async (flags, reason) => {
    expect(await refusal(...flags.split(' '))).toMatch(reason);
  });

  it('refuses a port in use before it removes or makes anything', async () => {
    const port = await occupiedPort();
    expect(await refusal(...ONE_NODE, '--fresh', '--port', port)).toContain(`port ${port} is in use`);
    expect(await refusal(...ONE_NODE, '--data-dir', 'new', '--port', port)).toContain(`port ${port} is in use`);
  });

  it.each([
    ['testnet.json', '{ "format": 3 }', /has format 3.*upgrade Oribi/],
    ['testnet.json', '{ "format": 1, "nodes": [{ "name": "../.." }] }', /is damaged, or is not Oribi's/],
    ['cluster.json', 'mine', /not part of a testnet that Oribi made/],
  ])('leaves alone a folder whose %s is %s', async (file, content, reason) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, file), content);
    expect(await harmlessRefusalOf(['up', '--port', 0, '--data-dir', '.', '--fresh'], folder)).toMatch(reason);
  });

  it("starts over with --fresh, once no node uses the folder, and keeps the user's files", async () => {
    const node = await startNode([], { dataDir: join(dataDir, 'nodes/producer.a') });
    expect(await refusalOf(['up', '--port', 0, ...ONE_NODE, '--fresh'], { cwd })).toMatch(/in use by another node/);
    expect(await refusalOf(['up', '--port', 0], { cwd })).toMatch(/producer.a cannot start.*locked by another node/);
    await node.stop();

    const mine = ['notes.txt', 'logs/notes.txt', 'nodes/producer.a/notes.txt'].map((name) => join(dataDir, name));
    for (const file of mine) writeFileSync(file, 'mine');
    const cluster = await startCluster([...ONE_NODE, '--fresh', '--genesis', join(cwd, 'other.json')], dataDir);
    expect(await idOf(cluster, 2)).not.toBe(bootId);
    expect(mine.filter((file) => existsSync(file))).toEqual(mine);
  });
});
