// The installed command runs a relay and a producer, and they carry a transfer.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const ORIBI = 'node_modules/.bin/oribi';
const PORTS = 3;
const WAIT_LIMIT_MS = 120_000;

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
const up = spawn(ORIBI, ['up', '--producers', '1', '--relays', '1', '--port', String(port)], { stdio: 'inherit' });
const exited = once(up, 'exit');
const ask = (node, ...args) => execFileSync(ORIBI, ['-u', `http://127.0.0.1:${port + node}`, ...args]).toString();

async function until(condition) {
  for (const startMs = Date.now(); !condition(); await sleep(100)) {
    assert.ok(up.exitCode === null && Date.now() - startMs < WAIT_LIMIT_MS, `it never held that ${condition}`);
  }
}

try {
  await until(() => existsSync('.oribi/cluster.json'));
  ask(0, 'transfer', 'eosio', 'producer.a', '1.0000 SYS');
  await until(() => ask(1, 'get', 'currency', 'balance', 'eosio.token', 'producer.a').includes('1.0000 SYS'));
} finally {
  up.kill();
  await exited;
}
