// Holds /metrics and the example alert rules against a real Prometheus, all on loopback. See docs/monitoring.md.
/* global fetch */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePorts, inScratchFolder, oribi, ROOT, waitFor, whileRunning, withCluster } from '../bench/processes.mjs';

const EXAMPLES = join(ROOT, 'examples/monitoring');
const POLL_MS = 500;

const promtool = (args, input) => execFileSync('promtool', args, { input, stdio: ['pipe', 'inherit', 'inherit'] });
const exitCodeOf = (...args) =>
  oribi(...args).then(
    () => 0,
    ({ code }) => code,
  );

/** The example, with the ports that this testnet took. */
function writeConfiguration(folder, nodes) {
  const targets = `targets: ${JSON.stringify(nodes.map(({ url }) => new URL(url).host))}`;
  const file = join(folder, 'prometheus.yml');
  writeFileSync(file, readFileSync(join(EXAMPLES, 'prometheus.yml'), 'utf8').replace(/targets: \[[^\]]*\]/, targets));
  copyFileSync(join(EXAMPLES, 'alerts.yml'), join(folder, 'alerts.yml'));
  return file;
}

async function checkAlerts(address, nodes, dataDir) {
  const ask = async (path) => (await (await fetch(`http://${address}/api/v1/${path}`)).json()).data;
  const live = `query?query=${encodeURIComponent('oribi_chain_condition{condition="live"} == 1')}`;
  const stalls = async () =>
    (await ask('alerts')).alerts.filter(
      ({ state, labels }) => state === 'firing' && labels.alertname === 'OribiFinalityStalled',
    );
  await waitFor(async () => (await ask(live)).result.length === nodes.length, POLL_MS);
  await waitFor(async () => (await exitCodeOf('status', '--check', '--data-dir', dataDir)) === 0, POLL_MS);
  assert.deepEqual(await stalls(), []);
  console.log(`Prometheus scrapes ${nodes.length} live nodes, and the stall alert does not fire`);

  await oribi('stop', 'producer.c', 'producer.d', '--data-dir', dataDir);
  const alert = await waitFor(async () => (await stalls())[0], POLL_MS);
  console.log(`OribiFinalityStalled fires: ${alert.annotations.summary}`);
  assert.equal(await exitCodeOf('status', '--check', '--data-dir', dataDir), 1);
}

for (const program of ['prometheus', 'promtool']) {
  if (!spawnSync(program, ['--version']).error) continue;
  console.error(`${program} is not on the PATH: Debian's package prometheus has it`);
  process.exit(2);
}

promtool(['check', 'rules', join(EXAMPLES, 'alerts.yml')]);
promtool(['check', 'config', join(EXAMPLES, 'prometheus.yml')]);
await inScratchFolder((scratch) => {
  const folder = join(scratch, 'testnet');
  return withCluster({ producers: 4, relays: 1, folder }, async (nodes) => {
    for (const { url } of nodes) {
      const response = await fetch(`${url}/metrics`);
      assert.equal(response.status, 200);
      promtool(['check', 'metrics'], await response.text());
    }
    console.log('promtool accepts the metrics of every node');
    const address = `127.0.0.1:${await freePorts(1)}`;
    const args = [
      `--config.file=${writeConfiguration(scratch, nodes)}`,
      `--storage.tsdb.path=${join(scratch, 'series')}`,
      `--web.listen-address=${address}`,
    ];
    await whileRunning(args, () => checkAlerts(address, nodes, folder), { program: ['prometheus'], isQuiet: true });
  });
});
