// Runs the commands of docs/producers.md on real processes.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ClusterFolder } from '../src/supervisor/folder.ts';
import { planStart } from '../src/supervisor/plan.ts';
import { call, eventually, Oribi, oribi, ROOT, scratchFolder } from './support/cluster.ts';

async function up(cwd, ...flags) {
  const command = new Oribi(['up', '--port', 0, ...flags], { cwd });
  await command.until(() => command.stdout.includes('Ctrl-C stops'));
  return command;
}

it('rekeys, adds, fails over and removes nodes, and the folder keeps all of it', async () => {
  const cwd = scratchFolder();
  const run = (line) => oribi(line.split(' ').slice(1), { cwd });
  const nodes = async () => JSON.parse((await run('oribi status --json')).stdout).nodes;
  const roles = async () => (await nodes()).map(({ name, role }) => `${name} ${role}`);
  const [, lines] = /```sh\n(.*?)\n```/s.exec(readFileSync(join(ROOT, 'docs/producers.md'), 'utf8'));
  const first = await up(cwd, '--producers', 1);
  const [{ url }] = await nodes();
  const schedule = async () => (await call(url, '/v1/chain/get_producer_schedule')).active.producers;
  const [before] = await schedule();

  const outputs = [];
  for (const line of lines.split('\n')) outputs.push(await run(line));
  expect(outputs.map(({ status, stdout, stderr }) => (status === 0 ? stdout : stderr))).toEqual([
    expect.stringContaining('a new signing key for producer.a is proposed'),
    expect.stringMatching(/^added standby at http:/),
    expect.stringContaining('standby now signs for producer.a'),
    'removed producer.a, with its data\n',
    expect.stringContaining('a schedule with producer.b is proposed'),
  ]);
  await eventually(async () => (await schedule()).length === 2);
  expect((await schedule())[0]).toEqual({
    producer_name: 'producer.a',
    authority: expect.not.arrayContaining([before.authority[1]]),
  });
  expect(await run('oribi failover producer.a producer.b')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('producer.b already signs for producer.b: a standby must be a relay'),
  });

  await first.stop();
  await up(cwd);
  expect(await roles()).toEqual(['relay.a relay', 'standby producer', 'producer.b producer']);
  const [relay] = await nodes();
  const info = () => call(relay.url, '/v1/chain/get_info');
  const { head_block_num: stoppedAt } = await info();
  await eventually(async () => {
    const { head_block_num, head_block_producer } = await info();
    return head_block_num > stoppedAt && head_block_producer === 'producer.a';
  });

  // The same folder's manifest, as format 1 would have it and as format 2 does.
  const folder = new ClusterFolder(join(cwd, '.oribi'));
  const ports = () => {
    const { nodes: placed, controlPortOffset } = planStart(folder, { dataDir: folder.path, port: 0 });
    return [...placed.map(({ portOffset }) => portOffset), controlPortOffset];
  };
  expect(ports()).toEqual([0, 3, 1, 2]);
  const { genesis, boot_blocks, without_features } = JSON.parse(readFileSync(folder.manifestFile, 'utf8'));
  const released = [
    { name: 'relay.a', role: 'relay' },
    { name: 'producer.a', role: 'producer' },
  ];
  writeFileSync(
    folder.manifestFile,
    JSON.stringify({ format: 1, nodes: released, without_features, genesis, boot_blocks }),
  );
  expect(ports()).toEqual([0, 1, 2]);
});
