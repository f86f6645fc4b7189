// What each release stored opens whole, and goes on. fixtures/releases/README.md says how a release adds its own.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Api } from '@oribi/api';
import { silentLogger, VirtualClock } from '@oribi/p2p/environment';
import { inlineRecovery, LevelStore, RelayNode } from '@oribi/relay';
import { describe, expect, test } from 'vitest';
import {
  call,
  eventually,
  IS_WINDOWS,
  oribi,
  ROOT,
  scratchFolder,
  startCluster,
  startNode,
} from './support/cluster.ts';

const RELEASES = join(ROOT, 'fixtures/releases');
const names = readdirSync(RELEASES).filter((name) => name !== 'README.md');

function copyOf(release) {
  const folder = scratchFolder();
  cpSync(join(RELEASES, release), folder, { recursive: true });
  return folder;
}

/** Opens a node that meets no peer and signs nothing, so that it stands where the release left it. */
async function withNode(folder, use) {
  const transport = { accept: () => () => undefined };
  const environment = { clock: new VirtualClock(Date.now()), random: Math.random, transport, recovery: inlineRecovery };
  const store = await LevelStore.open(folder);
  const node = await RelayNode.open({ ...environment, name: 'node', peerUrls: [], store, log: silentLogger });
  await use(node).finally(() => node.stop());
}

describe.each(names)('the data of release %s', (release) => {
  const recorded = readFileSync(join(RELEASES, release, 'answers.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

  test.each([...new Set(recorded.map(({ folder }) => folder))])('%s answers as it did, twice', async (name) => {
    const folder = join(copyOf(release), name);
    for (const occasion of ['upgraded', 'opened again']) {
      await withNode(folder, async (node) => {
        const api = new Api(node, {});
        if (name !== 'node') expect(node.ledger.reversible.some(({ history }) => history)).toBe(true);
        for (let number = 1; number <= node.ledger.head.headerState.number; number++)
          expect(node.ledger.packedAt(number)).toBeDefined();
        for (const { route, params, answer } of recorded.filter((each) => each.folder === name)) {
          const { body } = await api.handle({ method: 'POST', path: `/v1/${route}`, body: JSON.stringify(params) });
          expect(JSON.parse(body), `${occasion}: ${route} ${JSON.stringify(params)}`).toMatchObject(answer);
        }
        const [, producer] = /(producer\.\w)$/.exec(name) ?? [];
        if (producer) expect(node.ledger.archive.watermark(producer).number).toBeGreaterThan(0);
      });
    }
  });

  test('its testnet goes on, and its wallet signs for a linked permission', async () => {
    const cwd = copyOf(release);
    const cluster = await startCluster([], join(cwd, 'testnet'));
    const run = async (...args) => {
      const { status, stderr } = await oribi(['-u', cluster.url, ...args], { cwd });
      expect(status, stderr).toBe(0);
    };
    await run('wallet', 'unlock', '--password', readFileSync(join(cwd, 'password.txt'), 'utf8').trim());
    await run('transfer', 'alice', 'bob', '7.0000 SYS', '-p', 'alice@spending');
    const hasPaid = async ({ url }) => {
      const { actions } = await call(url, '/v1/history/get_actions', { account_name: 'alice', pos: -1, offset: -1 });
      return actions[0].action_trace.act.data.quantity === '7.0000 SYS';
    };
    for (const node of cluster.nodes) await eventually(() => hasPaid(node));
    expect(await cluster.stop()).toBe(0);
  });

  test('its lone node goes on signing', async () => {
    const node = await startNode([], { dataDir: join(copyOf(release), 'node') });
    const { head_block_num } = recorded.find(({ folder }) => folder === 'node').answer;
    await eventually(async () => (await call(node.url, 'get_info')).last_irreversible_block_num > head_block_num);
    expect(await node.stop()).toBe(0);
  });
});

test.skipIf(IS_WINDOWS)(
  'an upgrade that cannot write says so and leaves format 1, and the next shows its progress',
  async () => {
    const dataDir = join(copyOf('a4d9f2e'), 'node');
    // The first opening turns LevelDB's log into a table, which is not the write that should fail.
    await (await LevelStore.openDatabase(join(dataDir, 'chain'))).close();
    const wrapper = ['sh', '-c', 'ulimit -f 16; exec "$@"', 'sh'];
    const { status, stderr } = await oribi(['node', '--port', 0, '--data-dir', dataDir], { wrapper });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/cannot upgrade .* to format 2 .*Its data is as it was/),
    ]);
    expect(readdirSync(dataDir).sort()).toEqual(['chain', 'format', 'solo.json']);
    expect(readFileSync(join(dataDir, 'format'), 'utf8')).toBe('1\n');

    const node = await startNode([], { dataDir });
    expect(node.command.stdout).toMatch(/upgrading its folder to format 2[^]*has upgraded its folder/);
    expect(await call(node.url, 'get_currency_balance', { code: 'eosio.token', account: 'alice' })).toEqual([
      '1.0000 SYS',
    ]);
    await node.stop();
  },
);
