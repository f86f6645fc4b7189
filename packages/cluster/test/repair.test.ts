import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { call, eventually, oribi, startCluster } from './support/cluster.ts';

it("a cluster's node says where it is damaged, is repaired while the others run, and rejoins", async () => {
  const cluster = await startCluster(['--producers', 1, '--relays', 1, '--retain-blocks', 1000]);
  const [relay, producer] = cluster.nodes;
  const folder = join(cluster.dataDir, 'nodes', relay.name);
  const run = async (dataDir, ...args) => {
    const { status, stdout, stderr } = await oribi([...args, '--data-dir', dataDir]);
    return `${status} ${stdout}${stderr}`;
  };
  await run(cluster.dataDir, 'stop', relay.name);

  const log = readdirSync(join(folder, 'chain')).find((name) => name.endsWith('.log'));
  const bytes = readFileSync(join(folder, 'chain', log));
  writeFileSync(join(folder, 'chain', log), bytes.fill(bytes[5000] ^ 1, 5000, 5001));
  const finding = `is damaged: ${log} fails its checksum`;
  expect(await run(cluster.dataDir, 'start', relay.name)).toMatch(new RegExp(`^1 .*${finding}.*--repair`));
  expect(await run(cluster.dataDir, 'node', '--check')).toMatch(new RegExp(`^1 .*${finding}.*is in use`, 's'));
  expect(await run(folder, 'node', '--repair')).toMatch(/^0 .*is rebuilt .*still knows what it has signed/s);

  await run(cluster.dataDir, 'start', relay.name);
  const { head_block_num: number, head_block_id: id } = await call(producer.url, 'get_info');
  await eventually(async () => (await call(relay.url, 'get_info')).last_irreversible_block_num >= number);
  expect(await call(relay.url, 'get_block_info', { block_num: number })).toMatchObject({ id });
  await cluster.stop();
});
