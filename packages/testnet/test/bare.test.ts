// What holds for a booted testnet is not claimed of a bare chain.
import { expect, onTestFinished, test } from 'vitest';
import { bareChain, bareMesh, ClusterDriver, devKey, VirtualCluster } from '../src/index.ts';
import { addNode, Session } from '../src/steering/index.ts';
import { newAccount, settle, sign, START_MS } from './support/virtual.ts';

async function startBare() {
  const setup = { layout: bareMesh(0), chain: bareChain({}), startMs: START_MS, seed: 1 };
  const driver = new ClusterDriver({
    make: (hooks) => new VirtualCluster({ ...setup, ...hooks }),
    invariants: undefined,
  });
  const { cluster } = driver;
  await cluster.start();
  onTestFinished(() => cluster.stop());
  await cluster.clock.advance(2000);
  return { cluster, session: new Session(driver) };
}

test('a producer cannot be added while no contract would schedule it', async () => {
  const { cluster, session } = await startBare();
  const adding = addNode(session, { via: 'eosio', keys: [devKey()] }, { role: 'producer' });
  await expect(adding).rejects.toThrow('eosio has no action setprods');
  expect(cluster.nodes.map(({ name }) => name)).toEqual(['eosio']);
});

test('an eosio.token that the user made is not said to have the token contract', async () => {
  const { cluster } = await startBare();
  const { relay } = cluster.node('eosio');
  const create = (fields) => settle(cluster, relay.submit(sign(relay, [newAccount('eosio.token')], undefined, fields)));
  await create({ max_net_usage_words: 1000 });
  expect(await create({})).toMatchObject({ error: { name: 'account_name_exists_exception' }, explanation: undefined });
});
