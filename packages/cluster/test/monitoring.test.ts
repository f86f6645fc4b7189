// What an operator meets on a real node, whose metrics come from a bundle that loads on demand.
import { expect, it } from 'vitest';
import { call, eventually, oribi, startNode } from './support/cluster.ts';

it('serves metrics, passes status --check only while the chain is live, and warns of flags that do nothing', async () => {
  const first = await startNode();
  await eventually(async () => (await oribi(['-u', first.url, 'status', '--check'])).status === 0);
  const response = await fetch(`${first.url}/metrics`);
  expect(response.headers.get('content-type')).toMatch(/^text\/plain/);
  expect(await response.text()).toMatch(/^nodeos_blocks_produced [1-9]/m);
  await first.stop();

  const { url, command, stop } = await startNode(['--boot', 2, '--producer', 'misspelt'], { dataDir: first.dataDir });
  // The last block may be of the very slot in which the node starts again.
  await eventually(async () => (await call(url, '/v1/oribi/status')).condition !== 'live');
  const checked = await oribi(['-u', url, 'status', '--check']);
  expect(checked).toMatchObject({ status: 1, stderr: expect.stringContaining('not live: misspelt says') });
  expect(command.stdout).toContain('--boot is ignored');
  await command.until(() => /"producer":"misspelt".*is not scheduled/.test(command.stdout));
  await stop();
});
