import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { Supervisor } from '../src/index.ts';
import { appendLogLine, MAX_LOG_FILE_BYTES, olderLogOf } from '../src/process/log-file.ts';
import { CHILD_ENTRY, eventually, KILLED, scratchFolder } from './support/cluster.ts';

it('runs any topology, starts a late node, and waits longer each time that a node cannot come back', async () => {
  const cluster = new Supervisor({
    dataDir: scratchFolder(),
    port: 0,
    childEntry: CHILD_ENTRY,
    layout: [
      { name: 'edge', role: 'relay', peers: ['hub'] },
      { name: 'hub', role: 'relay', peers: ['solo'] },
      { name: 'solo', role: 'producer', peers: [] },
    ],
    late: ['edge'],
  });
  onTestFinished(() => cluster.stop());
  await cluster.start();
  await cluster.live;
  const edge = cluster.node('edge');
  expect(edge).toMatchObject({ state: 'stopped', pid: undefined });
  await edge.start();
  await eventually(async () => (await edge.status()).condition === 'live');
  expect(await edge.status()).toMatchObject({ head: { producer: 'solo' }, peers: [{ name: 'hub' }] });

  const formatFile = join(cluster.folder.nodeFolder('edge'), 'format');
  const format = readFileSync(formatFile);
  const deaths = [];
  cluster.events.on('died', (...death) => deaths.push(death));
  writeFileSync(formatFile, '99');
  process.kill(edge.pid, 'SIGKILL');
  await eventually(() => deaths.length >= 2);
  writeFileSync(formatFile, format);
  expect(deaths.slice(0, 2)).toEqual([
    ['edge', KILLED, 250],
    ['edge', expect.stringContaining('has format 99'), 500],
  ]);
  expect(await once(cluster.events, 'started')).toEqual(['edge']);
});

it('keeps two log files at most, each of a bounded size', () => {
  const file = join(scratchFolder(), 'logs/node.log');
  const line = `${'x'.repeat(MAX_LOG_FILE_BYTES / 4 - 1)}\n`;
  for (let count = 0; count < 13; count++) appendLogLine(file, line);
  expect([olderLogOf(file), file].map((path) => statSync(path).size)).toEqual([MAX_LOG_FILE_BYTES, line.length]);
  expect(existsSync(olderLogOf(olderLogOf(file)))).toBe(false);
});
