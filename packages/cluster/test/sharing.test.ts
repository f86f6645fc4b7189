// What scripts/compose/check-shared leaves out: each node's share of the secrets, and bad input.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BlsPrivateKey, formatBlsPublicKey, formatPublicKey, PrivateKey } from '@oribi/protocol';
import { Secret } from 'kubernetes-models/v1/Secret';
import { beforeAll, describe, expect, it } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { harmlessRefusalOf } from './support/bad-input.ts';
import { call, IS_WINDOWS, oribi, scratchFolder, startNode } from './support/cluster.ts';

const TOKEN = 't0ken'.repeat(8);

describe('oribi generate --private', () => {
  const cwd = scratchFolder();
  const read = (...path) => readFileSync(join(cwd, ...path), 'utf8');
  const manifestsIn = (...path) => parseAllDocuments(read(...path)).map((document) => document.toJS());
  const generate = (...args) => oribi(['generate', ...args, '--private', '--faucet', '--relays', 1], { cwd });

  it('gives each node only its own, and keeps every secret when it is run again', async () => {
    await generate('compose', '--producers', 1, '--host', '::', '-o', 'compose.yaml');
    const first = read('oribi-secrets/producer.a.key');
    const { stderr } = await generate('kubernetes', '--producers', 2, '--host', '0.0.0.0', '-o', 'testnet.yaml');
    expect(stderr).toContain('(1 new, 6 kept)');
    expect(read('oribi-secrets/producer.a.key')).toBe(first);

    const files = readdirSync(join(cwd, 'oribi-secrets'));
    const secrets = files.filter((name) => /\.(key|secret|token)$/.test(name));
    const heldBy = (text) => secrets.filter((name) => text.includes(read('oribi-secrets', name).trim())).join(' ');
    const shares = [
      'control.token network.secret oribi.faucet.key',
      'boot.key control.token network.secret producer.a.key',
      'control.token network.secret producer.b.key',
    ];
    const { services } = parse(read('compose.yaml'));
    expect(Object.values(services).map(({ env_file: [file] }) => heldBy(read(file)))).toEqual(shares.slice(0, 2));
    expect(services['relay-a'].ports).toEqual(['[::]:8888:8888']);

    const [clients, ...rest] = manifestsIn('testnet.yaml');
    const sets = rest.filter(({ kind }) => kind === 'StatefulSet').map(({ spec }) => spec);
    const containers = sets.map(({ template }) => template.spec.containers[0]);
    const secretOf = ({ envFrom: [{ secretRef }] }) =>
      manifestsIn('oribi-secrets/secrets.yaml').find(({ metadata }) => metadata.name === secretRef.name);
    for (const container of containers) new Secret(secretOf(container)).validate();
    expect(containers.map((container) => heldBy(JSON.stringify(secretOf(container))))).toEqual(shares);
    expect(clients.spec.type).toBe('LoadBalancer');
    expect([sets[0].podManagementPolicy, containers[0].readinessProbe.httpGet.path]).toEqual([
      'Parallel',
      '/v1/oribi/ready',
    ]);

    expect(heldBy(read('compose.yaml') + read('testnet.yaml') + stderr)).toBe('');
    if (!IS_WINDOWS)
      expect(files.map((name) => statSync(join(cwd, 'oribi-secrets', name)).mode & 0o777)).toEqual(
        files.map(() => 0o600),
      );
  });

  it('gives each producer only its own finalizer key under Savanna, and the node that boots their public halves', async () => {
    const cwd = scratchFolder();
    const { stdout } = await oribi(['generate', 'compose', '--private', '--consensus', 'Savanna', '--producers', 2], {
      cwd,
    });
    const read = (...path) => readFileSync(join(cwd, ...path), 'utf8');
    const keys = ['a', 'b'].map((letter) => read(`oribi-secrets/producer.${letter}.finalizer.key`).trim());
    const { services } = parse(stdout);
    const held = Object.values(services).map(({ env_file: [file] }) => read(file).match(/PVT_BLS_[\w-]+/g));
    expect(held).toEqual([null, null, [keys[0]], [keys[1]]]);
    expect(stdout).not.toContain('PVT_');
    const { ORIBI_CONSENSUS, ORIBI_BOOT_FINALIZER } = services['producer-a'].environment;
    expect([ORIBI_CONSENSUS, ...ORIBI_BOOT_FINALIZER.match(/PUB_BLS_[\w-]+/g)]).toEqual([
      'savanna',
      ...keys.map((text) => formatBlsPublicKey(BlsPrivateKey.parse(text).publicKey)),
    ]);
  });

  it("takes a genesis of one's own only with its key, which goes to the node that boots", async () => {
    const cwd = scratchFolder();
    const key = PrivateKey.fromSeed('genesis');
    const initial_key = formatPublicKey(key.publicKey);
    writeFileSync(join(cwd, 'genesis.json'), JSON.stringify({ initial_key }));
    writeFileSync(join(cwd, 'key'), key.toText());
    const args = ['generate', 'compose', '--genesis', 'genesis.json', '--host', '192.0.2.1'];
    expect(await harmlessRefusalOf([...args, '--private'], cwd)).toContain('--signing-key');
    const { stdout, stderr } = await oribi([...args, '--signing-key', 'key'], { cwd });
    const { services } = parse(stdout);
    expect(JSON.parse(services['relay-b'].environment.ORIBI_GENESIS)).toMatchObject({ initial_key });
    expect(Object.values(services).flatMap(({ env_file = [] }) => env_file)).toEqual(['oribi-secrets/producer-a.env']);
    expect(stderr).toContain('everyone knows');
  });
});

it.each([
  [['generate', 'compose', '--host', 'chain.example.test'], {}, 'a name goes to --allow-host'],
  [['generate', 'kubernetes', '--allow-host', '$(HOME)'], {}, 'a host name without a port'],
  [['node', '--port', 0], { ORIBI_NETWORK_SECRET: 'hunter2' }, 'holds 7 characters, and a secret has from 32'],
  [['node', '--port', 0, '--token-file', 'hunter2'], {}, '--token-file names no file'],
  [['node', '--port', 0], { ORIBI_FAUCET_KEY: 'hunter2' }, 'ORIBI_FAUCET_KEY holds no private key'],
])('refuses %j with %j, and shows no secret', async (args, env, reason) => {
  const { status, stderr } = await oribi(args, { env });
  expect([status, stderr]).toEqual([1, expect.stringContaining(reason)]);
  expect(stderr).not.toContain('hunter2');
});

describe('separate nodes', () => {
  let producer, guest, relay;
  const control = async ({ url }, route, body = {}, token = TOKEN) => {
    const init = { method: 'POST', body: JSON.stringify(body), headers: { authorization: `Bearer ${token}` } };
    const response = await fetch(`${url}/v1/oribi/control/${route}`, init);
    const json = await response.json();
    return response.ok ? json : `${response.status} ${json.error.details[0].message}`;
  };
  const headOf = async ({ url }) => (await call(url, 'get_info')).head_block_num;

  beforeAll(async () => {
    const tokenFile = join(scratchFolder(), 'token');
    writeFileSync(tokenFile, `\ufeff${TOKEN}\r\n`, 'utf16le');
    producer = await startNode(['--name', 'producer.a', '--token-file', tokenFile]);
    guest = await startNode(['--name', 'guest', '--peer', producer.url], { env: { ORIBI_FAUCET: 'False' } });
    relay = await startNode(['--name', 'relay.a', '--peer', producer.url, '--peer', guest.url], {
      env: { ORIBI_TOKEN: TOKEN },
    });
    await relay.command.until(async () => (await call(relay.url, '/v1/oribi/status')).peers.every(({ name }) => name));
  });

  it('take orders only with their token, and none without one', async () => {
    expect(await control(guest, 'heal')).toMatch(/^403 .*control routes are off/);
    expect(await control(relay, 'own_heal', {}, 'another')).toMatch(/^401/);
    expect(await control(relay, 'partition', { groups: [['relay.z']] })).toMatch(/^400 there is no node "relay.z"/);
    const faults = { loss: 2 };
    expect(await control(relay, 'inject', { routes: [], faults, description: '' })).toMatch(/^400 faults.loss/);
    const nested = { node: 'producer.a', path: '/v1/producer/pause', body: '' };
    expect(await control(relay, 'call', nested)).toMatch(/^400 path/);
    expect(await call(guest.url, '/v1/oribi/status')).not.toHaveProperty('has_faucet');
  });

  it('are cut and healed through one of them, even from a peer that takes no orders', async () => {
    const steer = (...args) => oribi(args, { env: { ORIBI_URL: relay.url, ORIBI_TOKEN: TOKEN } });
    expect(await steer('partition', 'producer.a', '--one-way')).toMatchObject({
      stdout: 'one-way partition: nothing from producer.a reaches relay.a, guest\n',
      stderr: expect.stringContaining(guest.url),
    });
    const lag = async () => (await headOf(producer)) - Math.max(await headOf(relay), await headOf(guest));
    await relay.command.until(async () => (await lag()) >= 3);
    expect((await steer('heal')).stdout).toBe('the nodes that answered are healed\n');
    await relay.command.until(async () => (await lag()) <= 0);
    expect(producer.command.stdout + relay.command.stdout).not.toContain(TOKEN);
  });
});
