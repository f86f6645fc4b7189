// The commands of docs/snapshots.md, in real processes.
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { readRecording, replay, urlTarget } from '@oribi/testnet/testing/recordings';
import { expect, it } from 'vitest';
import { call, eventually, oribi, ROOT, scratchFolder, startNode } from './support/cluster.ts';

const page = readFileSync(join(ROOT, 'docs/snapshots.md'), 'utf8');
const [info, starting, creating, joining] = [...page.matchAll(/^oribi (.*)/gm)].map(([, line]) => line.split(' '));
const headOf = async ({ url }) => (await call(url, 'get_info')).head_block_num;

/** The page's folder, and a free port. */
const serve = ([, , dataDir, ...flags], cwd) => startNode(flags, { dataDir, cwd });

it("goes from Spring's snapshot to the recorded head, by the log and through a peer that began with it too", async () => {
  const cwd = scratchFolder();
  symlinkSync(join(ROOT, 'fixtures'), join(cwd, 'fixtures'), 'junction');
  expect((await oribi(info, { cwd })).stdout).toMatch(/^version +8\n.*^head block num +22\n.*^consensus +dpos\n/ms);
  const first = await serve(starting, cwd);
  const recording = readRecording('spring-chain/final-state.jsonl');
  const steps = recording.steps.filter(({ params }) => !(Number(params?.block_num_or_id ?? params?.block_num) <= 22));
  expect(await replay({ ...recording, steps }, urlTarget(first.url))).toEqual([]);
  expect(await call(first.url, 'get_info')).toMatchObject({ head_block_num: 305, earliest_available_block_num: 23 });

  const second = await startNode(['--snapshot', info.at(-1), '--peer', first.url], { cwd });
  await eventually(async () => (await headOf(second)) === 305);
  await Promise.all([first.stop(), second.stop()]);
});

it('writes a snapshot as it goes on, with which a new node joins and restarts', async () => {
  const cwd = scratchFolder();
  const producer = await startNode();
  const { stdout, stderr } = await oribi(['-u', producer.url, ...creating], { cwd });
  expect(stderr).toBe('');
  const answer = JSON.parse(stdout);
  expect(answer).toMatchObject({ version: 6, snapshot_name: 'chain.bin' });
  expect((await call(producer.url, 'get_info')).last_irreversible_block_num).toBeGreaterThanOrEqual(
    answer.head_block_num,
  );
  expect((await call(producer.url, 'get_block', { block_num_or_id: answer.head_block_num })).id).toBe(
    answer.head_block_id,
  );
  expect(readdirSync(join(producer.dataDir, 'snapshots'))).toEqual([]);

  let head = answer.head_block_num;
  for (const start of ['imports', 'restarts']) {
    const joined = await serve(joining.with(-1, producer.url), cwd);
    expect(joined.command.stdout.includes('imported the snapshot')).toBe(start === 'imports');
    await eventually(async () => (await headOf(joined)) > head);
    head = await headOf(joined);
    const balanceAt = ({ url }) => call(url, 'get_currency_balance', { code: 'eosio.token', account: 'eosio' });
    expect(await balanceAt(joined)).toEqual([(await balanceAt(producer))[0]]);
    await joined.stop();
  }
  await producer.stop();
});
