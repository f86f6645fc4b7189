// The installed command runs a relay and a producer, which carry a transfer and then stop in good order, twice.
import assert from 'node:assert/strict';
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const ORIBI = 'node_modules/oribi/dist/oribi.cjs';
const PORTS = 3;
const WAIT_LIMIT_MS = 300_000;

async function isFree(port) {
  const server = createServer().listen(port, '127.0.0.1');
  const listening = await once(server, 'listening').catch(() => undefined);
  await new Promise((closed) => server.close(closed));
  return listening !== undefined;
}

async function freePorts() {
  const first = 10_000 + Math.floor(Math.random() * 20_000);
  const free = await Promise.all(Array.from({ length: PORTS }, (_, offset) => isFree(first + offset)));
  return free.every(Boolean) ? first : freePorts();
}

const port = await freePorts();
const oribi = (...args) => execFileSync(process.execPath, [ORIBI, ...args], { encoding: 'utf8' });
// An emulated Node can take longer to answer than the command waits by default.
const ask = (node, ...args) => oribi('--timeout', '100', '-u', `http://127.0.0.1:${port + node}`, ...args);
const hasArrived = () => ask(1, 'get', 'currency', 'balance', 'eosio.token', 'producer.a').includes('1.0000 SYS');

/** `work` ends by telling the testnet to stop. */
async function whileUp(work) {
  const up = fork(ORIBI, ['up', '--producers', '1', '--relays', '1', '--port', String(port)]);
  const exited = once(up, 'exit');
  async function until(condition) {
    for (const startMs = Date.now(); !condition(); await sleep(100)) {
      assert.ok(up.exitCode === null && Date.now() - startMs < WAIT_LIMIT_MS, `it never held that ${condition}`);
    }
  }
  try {
    await until(() => existsSync('.oribi/cluster.json'));
    await work(up, until);
  } catch (error) {
    up.kill();
    await exited;
    throw error;
  }
  assert.deepEqual(await exited, [0, null]);
  assert.deepEqual(readdirSync('.oribi').sort(), ['logs', 'nodes', 'testnet.json']);
  for (const log of readdirSync('.oribi/logs').filter((name) => /^(producer|relay)/.test(name))) {
    assert.match(readFileSync(`.oribi/logs/${log}`, 'utf8').trimEnd().split('\n').at(-1), /the node has stopped/);
  }
}

await whileUp(async (up, until) => {
  const id = JSON.parse(ask(0, 'transfer', 'eosio', 'producer.a', '1.0000 SYS', '--json')).transaction_id;
  const isInBlock = () => /IN_BLOCK|IRREVERSIBLE/.test(ask(1, 'get', 'transaction-status', id));
  await until(() => hasArrived() && isInBlock());
  oribi('stop');
});
await whileUp(async (up, until) => {
  await until(hasArrived);
  up.send('shutdown');
});
console.log(`the testnet ran on ${process.platform} ${process.arch}, with Node ${process.versions.node}`);
