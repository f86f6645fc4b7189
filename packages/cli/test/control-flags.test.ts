// The commands that work on a running testnet, against a stand-in for its supervisor that notes what it is asked.
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runInProcess } from './support/in-process.ts';

const STATUS = { nodes: [{ name: 'producer.a', url: 'http://127.0.0.1:1' }], faults: [] };

async function testnet({ isSilent = false } = {}) {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(basename(request.url));
    if (!isSilent) response.end(JSON.stringify(STATUS));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const folder = mkdtempSync(join(tmpdir(), 'oribi-'));
  const control = { format: 1, pid: process.pid, url: `http://127.0.0.1:${server.address().port}`, token: 'token' };
  writeFileSync(join(folder, 'control.json'), JSON.stringify(control));
  onTestFinished(() => {
    server.close().closeAllConnections();
    rmSync(folder, { recursive: true });
  });
  return { asked, oribi: (line) => runInProcess([...line.split(' '), '--data-dir', folder]) };
}

test.each(['stop producer.a', 'stop', 'start', 'partition producer.a', 'heal', 'logs'])(
  "%s does nothing if -u names another testnet's node",
  async (line) => {
    const { asked, oribi } = await testnet();
    const stderr = expect.stringContaining('http://127.0.0.1:2 is no node of the testnet');
    expect(await oribi(`-u http://127.0.0.1:2 ${line}`)).toEqual({ status: 1, stdout: '', stderr });
    expect(asked).toEqual(['status']);
  },
);

test("-u may name one of the testnet's own nodes", async () => {
  const { asked, oribi } = await testnet();
  expect(await oribi('-u localhost:1 stop producer.a')).toMatchObject({ status: 0, stderr: '' });
  expect(asked).toEqual(['status', 'stop']);
});

test('status waits no longer than --timeout', { timeout: 30_000 }, async () => {
  const { oribi } = await testnet({ isSilent: true });
  expect(await oribi('--timeout 1 status')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('did not answer'),
  });
});

test('status with no testnet to show says how to ask the node at ORIBI_URL', async () => {
  vi.stubEnv('ORIBI_URL', 'http://127.0.0.1:1');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { status, stderr } = await runInProcess(['status', '--data-dir', import.meta.dirname]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('use "oribi -u http://127.0.0.1:1 status"')]);
});
