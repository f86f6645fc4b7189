// Under Savanna: how boot gets there, what a node reports, and how the finalizers follow the producers.
import { readFileSync } from 'node:fs';
import { finalizerPoliciesOf } from '@oribi/consensus';
import { readSystemFolder } from '@oribi/files';
import { Producer } from '@oribi/producer';
import { BlsPrivateKey, PrivateKey } from '@oribi/protocol';
import { describe, expect, it, onTestFinished } from 'vitest';
import { setFinalizers } from '../src/boot/finalizers.ts';
import { safetyRecordOn } from '../src/hand-over.ts';
import { bootChain, ClusterDriver, devKey, fullMesh, producerNames, VirtualCluster } from '../src/index.ts';
import { addNode, failOver, pushOrFail, removeNode, rotateKey, Session } from '../src/steering/index.ts';
import { folderOf, SYSTEM_FOLDER } from './support/system.ts';
import { START_MS, until } from './support/virtual.ts';

const [A, B, C, D] = producerNames(4);
const RELAY = 'relay.a';
const governor = { via: RELAY, keys: [devKey()] };
const withFinalizers = () => readSystemFolder(folderOf({ 'eosio.system': 'systemSavanna' }));
const boot = (count, options = {}) =>
  bootChain({ producers: producerNames(count), nowMs: START_MS, consensus: 'savanna', ...options });

async function start(producers, options = {}, prepare = () => {}) {
  const setup = { layout: fullMesh({ producers, relays: 1 }), chain: boot(producers, options), startMs: START_MS };
  const make = (hooks) => new VirtualCluster({ ...setup, seed: 1, ...hooks });
  const driver = new ClusterDriver({ make, invariants: undefined });
  const { cluster } = driver;
  cluster.nodes.forEach(prepare);
  await cluster.start();
  onTestFinished(() => cluster.stop());
  const session = new Session(driver);
  const head = () => cluster.node(RELAY).relay.ledger.head.headerState;
  return {
    cluster,
    driver,
    session,
    head,
    status: () => session.ask(RELAY, '/v1/oribi/status'),
    finalizers: () => finalizerPoliciesOf(head())?.active.finalizers.map((one) => String(Buffer.from(one.description))),
    producers: () => head().activeSchedule.producers.map(({ producer_name }) => producer_name),
    async expectFinality() {
      const { number } = head();
      await until(cluster, () => head().irreversibleNumber > number, 20_000);
    },
  };
}

it('the status, the metrics and the watched blocks tell who votes, and why finality has stalled', async () => {
  const { cluster, driver, session, status } = await start(4);
  await session.ask(RELAY, '/v1/oribi/get_events');
  // Its blocks still come, so only the votes can show it.
  const mute = (name) => cluster.node(name).producer.finalizer.stop();
  mute(D);
  await driver.wait(5000);
  const { blocks } = await session.ask(RELAY, '/v1/oribi/get_events');
  expect(blocks.at(-1).certificate).toEqual({ strong: [A, B, C], weak: [], absent: [D] });
  expect(await status()).toMatchObject({
    condition: 'live',
    finalizer_policies: [{ generation: 1, threshold: 3, total_weight: 4, voting_weight: 3 }],
    problems: [{ kind: 'silent_finalizer', subject: D }],
  });

  mute(C);
  await driver.wait(5000);
  const { condition, problems } = await status();
  expect([condition, problems[0].message]).toEqual([
    'stalled',
    `finality has stalled: it needs votes of weight 3 of 4, and none come from ${C}, ${D}`,
  ]);
  const { body } = await driver.apiOf(RELAY).handle({ method: 'GET', path: '/metrics', body: '' });
  expect(body).toContain('oribi_finalizer_voting_weight{policy="active"} 2\n');
  expect(body).toContain(`oribi_finalizer_silent{finalizer="${B}"} 0\noribi_finalizer_silent{finalizer="${C}"} 1\n`);
  const docs = readFileSync(new URL('../../../docs/savanna.md', import.meta.url), 'utf8');
  expect(new Set(docs.match(/oribi_finalizer_\w+/g))).toEqual(new Set(body.match(/oribi_finalizer_\w+/g)));

  cluster.node(C).producer.finalizer.start();
  await driver.wait(2000);
  expect((await status()).condition).toBe('live');
});

describe('the finalizers', () => {
  it('follow the producers that come and go, and outlast a new signing key', async () => {
    const { cluster, session, head, finalizers, producers, expectFinality } = await start(1);
    await addNode(session, governor, { role: 'producer' });
    // Were this built on the schedule before the last change, it would drop the newcomer.
    await rotateKey(session, governor, A);
    await until(cluster, () => head().activeSchedule.version === 3);
    expect([producers(), finalizers()]).toEqual([
      [A, B],
      [A, B],
    ]);
    await removeNode(session, governor, A);
    expect([producers(), finalizers()]).toEqual([[B], [B]]);
    await expectFinality();
  });

  it('are left as they are if they were set by hand', async () => {
    const { cluster, driver, session, head, finalizers } = await start(2);
    const policy = setFinalizers([A, B, C]);
    policy.data[0] = 2;
    await pushOrFail(session, { ...governor, actions: [policy] });
    await until(cluster, () => finalizerPoliciesOf(head()).active.threshold === 2n && finalizers().length === 3);
    await expect(removeNode(session, governor, B)).rejects.toThrow('a finalizer policy that was set by hand');
    expect(driver.isRunning(B)).toBe(true);
  });

  it.each(['running', 'down'])('give a standby the safety record of a node that is %s', async (state) => {
    const { cluster, driver, session, expectFinality } = await start(2);
    await driver.wait(2000);
    // The standby sees none of these votes, and no certificate shows them.
    cluster.partition([A]);
    await driver.wait(13_000);
    const record = safetyRecordOn(cluster.node(A).relay, A);
    expect(cluster.node(RELAY).relay.ledger.tree.get(record.lastVote.id)).toBeUndefined();
    if (state === 'down') await driver.kill(A);
    await failOver(session, A, RELAY);
    await driver.kill(RELAY);
    await driver.start(RELAY);
    expect(safetyRecordOn(cluster.node(RELAY).relay, A)).toEqual(record);
    await expectFinality();
  });
});

describe('a system contract', () => {
  it('switches during boot, and its elections change the producers and the finalizers', async () => {
    const { cluster, session, head, finalizers, producers, expectFinality } = await start(2, {
      system: withFinalizers(),
    });
    expect([finalizers(), head().number - head().irreversibleNumber]).toEqual([[A, B], 2]);
    await expect(removeNode(session, governor, B)).rejects.toThrow('never elects fewer producers than before, 2');
    await addNode(session, governor, { role: 'producer' });
    await removeNode(session, governor, B);
    await until(cluster, () => !finalizerPoliciesOf(head()).pending);
    expect([producers(), finalizers()]).toEqual([
      [A, C],
      [A, C],
    ]);
    await expectFinality();
  });

  it('takes a new producer and a new key under DPoS too', async () => {
    const { cluster, session, head, producers } = await start(1, { consensus: 'dpos', system: withFinalizers() });
    const [before] = head().activeSchedule.producers;
    await rotateKey(session, governor, A);
    await addNode(session, governor, { role: 'producer' });
    await until(cluster, () => producers().length === 2);
    expect(head().activeSchedule.producers[0].authority).not.toEqual(before.authority);
  });

  it('is refused by name if it cannot switch', () => {
    expect(() => boot(1, { system: readSystemFolder(SYSTEM_FOLDER) })).toThrow(
      /eosio\.system\.wasm: it has no action regfinkey or switchtosvnn/,
    );
  });
});

describe('boot with only the public keys of the producers', () => {
  const secretOf = (name) => ({ signing: PrivateKey.fromSeed(name), voting: BlsPrivateKey.fromSeed(name) });
  const byProducer = (read) => new Map([A, B].map((name) => [name, read(secretOf(name))]));
  const bootKeys = byProducer(({ signing }) => signing.publicKey);
  const bootFinalizers = byProducer(({ voting }) => ({ key: voting.publicKey, proof: voting.proofOfPossession() }));

  it('leaves the transition to them', async () => {
    const { cluster, head, expectFinality } = await start(2, { bootKeys, bootFinalizers }, (node) => {
      const { signing, voting } = secretOf(node.name);
      node.makeProducer = (relay, { names }) =>
        new Producer(relay, { names, keys: [signing], finalizerKeys: [voting] });
    });
    await until(cluster, () => finalizerPoliciesOf(head()));
    await expectFinality();
  });

  it('refuses a finalizer key that everyone knows, and one for nobody', () => {
    expect(() => boot(2, { bootKeys })).toThrow('give it a --boot-finalizer too');
    expect(() => boot(1, { bootFinalizers })).toThrow(`--boot-finalizer names ${B}`);
    expect(() => boot(2, { bootFinalizers, consensus: 'dpos' })).toThrow('needs --consensus savanna');
  });
});
