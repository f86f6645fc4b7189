// The compose services finalize a transaction, fork in a partition, and converge after it. `check` runs this.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Container, readImage } from './container.mjs';
import { Network } from './network.mjs';

const ROOT = join(import.meta.dirname, '../..');
const MAX_STEP_MS = 150_000;
const MAX_RUN_MS = 600_000;
const APART = ['relay-b', 'producer-c', 'producer-d'];

const yaml = createRequire(join(ROOT, 'packages/cluster/package.json'))('yaml');
const { services } = yaml.parse(readFileSync(join(ROOT, 'docker-compose.yml'), 'utf8'));
const [project, work] = process.argv.slice(2);
const network = new Network(Object.keys(services));
const engine = { image: readImage(join(ROOT, 'Dockerfile')), project, work, network };
const containers = Object.entries(services).map(([host, service]) => new Container(host, service, engine));
const [relayA, relayB] = containers;

const report = (text) => console.log(`${(performance.now() / 1000).toFixed(0).padStart(4)} s  ${text}`);
const statusOf = (container) => container.call('/v1/oribi/status');
const stateOf = async (container, id) => (await container.call('/v1/chain/get_transaction_status', { id })).state;
const blockIdOn = async (container, block_num) => (await container.call('/v1/chain/get_block_info', { block_num })).id;
const peerCountOf = async (container) =>
  (await statusOf(container)).peers.filter(({ state }) => state === 'connected').length;

async function untilAll(claim, holdsFor) {
  const deadlineMs = performance.now() + MAX_STEP_MS;
  for (const container of containers) {
    while (!(await holdsFor(container))) {
      assert.equal(container.process.exitCode ?? container.process.signalCode, null, `${container.host} has ended`);
      assert.ok(performance.now() < deadlineMs, `${container.host} is still not so: ${claim}`);
      await sleep(500);
    }
  }
  report(claim);
}

/** With the real command, from another service, by the relay's name. */
async function transfer(client, relay, quantity) {
  const command = ['oribi', '-u', `http://${relay.host}:8888`, 'transfer', 'eosio', 'eosio.msig', quantity];
  return JSON.parse(await client.exec(...command, '--json', '--expiration', '600')).transaction_id;
}

async function boot() {
  const [first, ...rest] = containers;
  first.start();
  while (!first.log.includes('the node is serving') && first.process.exitCode === null) await sleep(100);
  assert.equal(await first.isHealthy(), false, 'a node without a chain passes its health check');
  assert.notEqual(await first.exec('id', '-u'), '0\n');
  for (const container of rest) container.start();
  await untilAll('every service is healthy', (container) => container.isHealthy());
  await untilAll(
    'each has all the others as peers',
    async (container) => (await peerCountOf(container)) === rest.length,
  );
}

async function finalize() {
  const id = await transfer(relayB, relayA, '1 SYS');
  await untilAll('a transfer to a relay is final on all', async (node) => (await stateOf(node, id)) === 'IRREVERSIBLE');
}

/** Returns the ids of a transfer on each side. */
async function fork() {
  network.partition(APART);
  const ids = await Promise.all([transfer(relayA, relayA, '2 SYS'), transfer(relayB, relayB, '4 SYS')]);
  await untilAll('in a partition, each has lost the other side', async (node) => (await peerCountOf(node)) === 2);
  await untilAll('each side has a branch with only its own transfer', async (node) => {
    const [own, other] = APART.includes(node.host) ? ids.toReversed() : ids;
    return (await stateOf(node, own)) === 'IN_BLOCK' && (await stateOf(node, other)) === 'UNKNOWN';
  });
  return ids;
}

async function converge(ids) {
  network.heal();
  await untilAll('after healing, both transfers are final on all', async (node) =>
    (await Promise.all(ids.map((id) => stateOf(node, id)))).every((state) => state === 'IRREVERSIBLE'),
  );
  const { number, id } = (await statusOf(relayA)).irreversible;
  await untilAll(`all agree on irreversible block ${number}`, async (node) => (await blockIdOn(node, number)) === id);
  for (const node of containers) {
    const balance = await node.call('/v1/chain/get_currency_balance', { code: 'eosio.token', account: 'eosio.msig' });
    assert.deepEqual(balance, ['7.0000 SYS']);
  }
}

async function stop() {
  for (const { host, process: child } of containers) {
    child.kill('SIGTERM');
    assert.deepEqual(await once(child, 'exit'), [0, null], `${host} does not stop cleanly`);
  }
  report('every service has stopped cleanly');
}

function fail(error) {
  for (const { host, log } of containers) console.error(`--- ${host}\n${log.slice(-3000)}`);
  console.error(error);
  process.exit(1);
}

// The first process of a PID namespace gets only the signals that it listens for.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
void sleep(MAX_RUN_MS, new Error('the check took too long'), { ref: false }).then(fail);
try {
  await boot();
  await finalize();
  await converge(await fork());
  await stop();
} catch (error) {
  fail(error);
}
