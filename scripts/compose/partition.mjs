// The compose services finalize a transaction, fork in a partition, and converge after it. `check` runs this.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../lib/stamps.mjs';
import { Engine, readServices } from './engine.mjs';

const APART = ['relay-b', 'producer-c', 'producer-d'];

const services = readServices(join(ROOT, 'docker-compose.yml'));
const engine = new Engine(Object.keys(services), ...process.argv.slice(2));
const { network } = engine;
const containers = Object.entries(services).map(([host, service]) => engine.create(host, service));
const [relayA, relayB] = containers;

const untilAll = engine.untilAll.bind(engine);
const statusOf = (container) => container.call('/v1/oribi/status');
const stateOf = async (container, id) => (await container.call('/v1/chain/get_transaction_status', { id })).state;
const blockIdOn = async (container, block_num) => (await container.call('/v1/chain/get_block_info', { block_num })).id;
const peerCountOf = async (container) =>
  (await statusOf(container)).peers.filter(({ state }) => state === 'connected').length;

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

await engine.check(async () => {
  await boot();
  await finalize();
  await converge(await fork());
});
