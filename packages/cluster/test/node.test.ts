import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatPublicKey, PrivateKey } from '@oribi/protocol';
import { expect, it } from 'vitest';
import { harmlessRefusalOf, occupiedPort, refusalOf } from './support/bad-input.ts';
import { call, eventually, IS_WINDOWS, Oribi, oribi, scratchFolder, startNode } from './support/cluster.ts';

const statusOf = ({ url }) => call(url, '/v1/oribi/status');
const untilLive = (node) => node.command.until(async () => (await statusOf(node)).condition === 'live');
const idOf = async ({ url }, number) => (await call(url, 'get_block_info', { block_num: number })).id;

it('runs a chain of its own, and goes on with it after a restart', async () => {
  const first = await startNode();
  await untilLive(first);
  const { irreversible } = await statusOf(first);
  expect(await first.stop('SIGINT')).toBe(0);

  const { dataDir } = first;
  const again = await startNode([], { dataDir });
  await untilLive(again);
  expect(await idOf(again, irreversible.number)).toBe(irreversible.id);
  expect(await again.stop()).toBe(0);

  const flags = ['node', '--port', 0, '--data-dir', dataDir];
  writeFileSync(join(dataDir, 'other.json'), '{ "initial_timestamp": "2020-01-01T00:00:00" }');
  expect(await refusalOf([...flags, '--genesis', join(dataDir, 'other.json')])).toMatch(
    /holds chain 8a34.*another folder/,
  );
  expect(await refusalOf([...flags, '--without-feature', 'get_sender'])).toMatch(/has GET_SENDER active/);
});

it('takes variables, in any letter case, and boots on a genesis with a key of its own', async () => {
  const key = PrivateKey.fromSeed('genesis');
  const genesis = join(scratchFolder(), 'genesis.json');
  writeFileSync(genesis, `\ufeff{ "initial_key": "${formatPublicKey(key.publicKey)}" }\r\n`, 'utf16le');
  const env = {
    ORIBI_PRODUCER: 'Alice, bob',
    ORIBI_GENESIS: genesis,
    ORIBI_SIGNING_KEY: key.toText(),
    ORIBI_LOG_LEVEL: 'DEBUG',
    ORIBI_NAME: '',
  };
  const node = await startNode([], { env });
  await untilLive(node);
  expect(await statusOf(node)).toMatchObject({
    name: 'alice',
    role: 'producer',
    schedule: { producers: ['alice', 'bob'] },
  });
  expect(node.command.stdout).toContain('"level":"debug"');
  await node.stop();
});

// Windows can neither freeze a process with a signal nor limit the size of its files.
it.skipIf(IS_WINDOWS)('boots for a network once, even if its folder is wiped while its peer is away', async () => {
  const relay = await startNode(['--boot', 0]);
  const flags = ['--boot', 1, '--producer', 'producer.a', '--peer', relay.url];
  const booter = await startNode(flags);
  await untilLive(relay);
  const bootId = await idOf(relay, 2);
  await booter.stop();
  rmSync(booter.dataDir, { recursive: true });

  relay.command.process.kill('SIGSTOP');
  const wiped = new Oribi(['node', '--port', 0, '--data-dir', booter.dataDir, ...flags]);
  await wiped
    .until(() => wiped.stdout.includes('waiting for every peer'))
    .finally(() => relay.command.process.kill('SIGCONT'));
  const [, url] = await wiped.until(() => /"url":"([^"]+)".*serving/.exec(wiped.stdout));
  await untilLive({ url, command: wiped });
  expect(await idOf({ url }, 2)).toBe(bootId);
  expect(wiped.stdout).not.toContain('booting a new chain');

  const stranger = await startNode(['--boot', 0, '--peer', url, '--genesis', otherGenesis()]);
  const { message } = await eventually(async () =>
    (await statusOf(stranger)).problems.find(({ kind }) => kind === 'refused_peer'),
  );
  expect(message).toContain('wrong_chain');
  await Promise.all([stranger.stop(), wiped.stop(), relay.stop()]);
});

function otherGenesis() {
  const file = join(scratchFolder(), 'genesis.json');
  writeFileSync(file, '{ "initial_timestamp": "2020-01-01T00:00:00" }');
  return file;
}

it.skipIf(IS_WINDOWS)('stops with its data whole when a write fails', async () => {
  const first = await startNode();
  await first.stop();
  // The limit is in blocks of 512 bytes, and makes a write beyond it fail as on a full disk.
  const opened = await startNode([], { dataDir: first.dataDir });
  await opened.stop();
  const cramped = await startNode([], {
    dataDir: first.dataDir,
    wrapper: ['sh', '-c', 'ulimit -f 16; exec "$@"', 'sh'],
  });
  expect(await cramped.command.exited).toBe(1);
  expect(cramped.command.stderr).toMatch(/^Error: the node has stopped \(.*File too large.*data is whole[^\n]*\n$/);

  const fixed = await startNode([], { dataDir: first.dataDir });
  await untilLive(fixed);
  await fixed.stop();
  const out = scratchFolder();
  await oribi(['blocks', 'export', '--data-dir', first.dataDir, out]);
  expect((await oribi(['blocks', 'verify', out])).stdout).toMatch(/^verified \d+ blocks/);
});

it.each([
  ['--peer 127.0.0.1:8888', /is not a peer's URL/],
  ['--producer not_a_name', /not_a_name/],
  [
    '--signing-key 5Ksecret',
    /^Error: --signing-key number 1 is not a private key, such as 5K… or PVT_K1_…, nor a file that holds one\n$/,
  ],
  ['--blocks-log missing.log', /cannot read missing.log/],
])('refuses %s before it makes a folder', async (flags, reason) => {
  expect(await harmlessRefusalOf(['node', '--port', 0, ...flags.split(' ')], scratchFolder())).toMatch(reason);
});

it('refuses a port in use before it makes a folder', async () => {
  const port = await occupiedPort();
  expect(await harmlessRefusalOf(['node', '--port', port], scratchFolder())).toContain(`port ${port} is in use`);
});
