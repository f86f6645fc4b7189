import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MIB } from '@oribi/protocol';
import { expect, it, onTestFinished } from 'vitest';
import { refusalOf } from './support/bad-input.ts';
import { call, oribi, scratchFolder, startNode } from './support/cluster.ts';

const DISK_BYTES = 4 * MIB;
const IN_NAMESPACE = ['--map-root-user', '--mount'];
const canMount = spawnSync('unshare', [...IN_NAMESPACE, 'mount', '-t', 'tmpfs', 'tmpfs', scratchFolder()]).status === 0;

/** A tmpfs in the mount namespace of a process that ends with the test, and is reached through that one's root. */
async function smallDisk() {
  const folder = scratchFolder();
  const script = `mount -t tmpfs -o size=${DISK_BYTES} tmpfs "$0" && echo mounted && exec cat`;
  const holder = spawn('unshare', [...IN_NAMESPACE, 'sh', '-c', script, folder]);
  onTestFinished(() => void holder.stdin.end());
  await once(holder.stdout, 'data');
  return `/proc/${holder.pid}/root${folder}`;
}

const liveStatusOf = (node) =>
  node.command.until(async () => {
    const status = await call(node.url, '/v1/oribi/status');
    return status.condition === 'live' && status;
  });

// Elsewhere, node.test.ts does much the same with a limit on the size of a file.
it.runIf(canMount)('stops on a full disk, says so while it is full, and then opens whole', async () => {
  const disk = await smallDisk();
  const [dataDir, filler] = [join(disk, 'node'), join(disk, 'filler')];
  const node = await startNode([], { dataDir });
  const { irreversible } = await liveStatusOf(node);

  expect(() => writeFileSync(filler, Buffer.alloc(DISK_BYTES))).toThrow('ENOSPC');
  expect(await node.command.exited).toBe(1);
  expect(node.command.stderr).toMatch(/^Error: the node has stopped \(.*No space left on device.*data is whole.*\n$/);
  expect(await refusalOf(['node', '--port', 0, '--data-dir', dataDir])).toContain('No space left on device');

  rmSync(filler);
  const fixed = await startNode([], { dataDir });
  await liveStatusOf(fixed);
  expect((await call(fixed.url, 'get_block_info', { block_num: irreversible.number })).id).toBe(irreversible.id);
  await fixed.stop();
  const out = scratchFolder();
  await oribi(['blocks', 'export', '--data-dir', dataDir, out]);
  expect((await oribi(['blocks', 'verify', out])).stdout).toMatch(/^verified \d+ blocks/);
});
