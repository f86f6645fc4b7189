// Savanna on live nodes, in virtual time and with real signatures.
import { applyGenesis, validateBlock } from '@oribi/chain';
import { finalizerPoliciesOf, votesCarriedBy } from '@oribi/consensus';
import { contracts } from '@oribi/contracts';
import { Producer } from '@oribi/producer';
import { decode, defaultGenesis, featureNamed, fromHex, signedBlockCodec } from '@oribi/protocol';
import { expect, test } from 'vitest';
import { deploy } from '../src/boot/actions.ts';
import { setFinalizers } from '../src/boot/finalizers.ts';
import { bootChain, finalizerKeyOf, producerNames, signerFor } from '../src/index.ts';
import { clientOf } from './support/api.ts';
import { sign, START_MS, startVirtual, until, setProducers } from './support/virtual.ts';

const [A, B, C, D] = producerNames(4);
const start = (options = {}) => startVirtual({ consensus: 'savanna', ...options });
const relayOf = (cluster) => cluster.nodes[0].relay;
const headOf = ({ ledger }) => ledger.head.headerState;
const send = (cluster, ...actions) => clientOf(cluster).send(sign(relayOf(cluster), actions));

/** How far finality was behind each new head of the relay, over that many seconds. */
async function lagsOver(cluster, seconds) {
  const lags = [];
  const note = ({ headerState }) => lags.push(headerState.number - headerState.irreversibleNumber);
  relayOf(cluster).events.on('head', note);
  await cluster.clock.advance(seconds * 1000);
  relayOf(cluster).events.off('head', note);
  return lags;
}

test('finality follows the head with one of four producers down, stops with two, and comes back with them', async () => {
  const cluster = await start();
  expect(Math.max(...(await lagsOver(cluster, 4)))).toBeLessThanOrEqual(3);
  await cluster.node(D).kill();
  expect(new Set(await lagsOver(cluster, 24))).toEqual(new Set([2]));

  await cluster.node(C).kill();
  await cluster.clock.advance(13_000);
  const { ledger } = relayOf(cluster);
  const [stalledAt, head] = [ledger.irreversible.number, headOf(relayOf(cluster)).number];
  await until(cluster, () => headOf(relayOf(cluster)).number > head + 12);
  expect(ledger.irreversible.number).toBe(stalledAt);

  await Promise.all([C, D].map((name) => cluster.node(name).start()));
  await cluster.clock.advance(8000);
  expect(new Set(await lagsOver(cluster, 3))).toEqual(new Set([2]));
  const { last_tracked_votes: votes } = await clientOf(cluster).get('get_finalizer_info', '');
  const voted = { is_vote_strong: true, voted_for_block_num: headOf(relayOf(cluster)).number - 1 };
  expect(votes).toMatchObject([A, B, C, D].map((description) => ({ description, ...voted })));
});

test('an even partition makes nothing final, and weak votes join the halves again', async () => {
  const cluster = await start();
  await cluster.clock.advance(2000);
  const lastShared = headOf(relayOf(cluster)).number;
  cluster.partition([A, C]);
  await cluster.clock.advance(14_000);
  const finals = () => cluster.nodes.map(({ relay }) => relay.ledger.irreversible.number);
  expect(Math.max(...finals())).toBeLessThan(lastShared);

  const strengths = new Set();
  relayOf(cluster).events.on('block', ({ headerState }, block) => {
    for (const { isStrong } of votesCarriedBy(headerState, block)?.voters ?? []) strengths.add(isStrong);
  });
  cluster.heal();
  await until(cluster, () => Math.min(...finals()) > lastShared + 12);
  expect(strengths).toEqual(new Set([false, true]));
  expect(new Set(cluster.nodes.map(({ relay }) => relay.ledger.idAt(Math.min(...finals())))).size).toBe(1);
});

test('a running chain goes from DPoS to Savanna, changes finalizers and producers, and replays', async () => {
  const cluster = await startVirtual({ producers: 2 });
  const relay = relayOf(cluster);
  const activate = { ...setFinalizers([]), name: 'activate', data: fromHex(featureNamed('SAVANNA').digest) };
  await send(cluster, activate);
  await until(cluster, () => relay.ledger.head.state.hasFeature('SAVANNA'));
  await send(cluster, ...deploy('eosio', contracts.biosSavanna));
  await send(cluster, setFinalizers([A, B]));
  await until(cluster, () => finalizerPoliciesOf(headOf(relay)));
  await cluster.clock.advance(2000);
  expect(new Set(await lagsOver(cluster, 2))).toEqual(new Set([2]));

  await send(cluster, setFinalizers([B]), setProducers([B], true));
  await until(cluster, () => finalizerPoliciesOf(headOf(relay)).pending);
  await until(cluster, () => headOf(relay).activeSchedule.version === 2);
  await cluster.node(A).kill();
  expect(new Set(await lagsOver(cluster, 7))).toEqual(new Set([2]));
  expect(finalizerPoliciesOf(headOf(relay))).toMatchObject({ active: { generation: 2 }, pending: undefined });

  let replayed = applyGenesis(defaultGenesis());
  for (let number = 2; number <= headOf(relay).number; number++) {
    const packed = relay.ledger.packedAt(number);
    replayed = validateBlock(replayed, decode(signedBlockCodec, packed), packed);
  }
  expect(replayed.headerState.id).toBe(headOf(relay).id);
});

test('a vote leaves only once its safety record would survive a power cut', async () => {
  const cluster = await start({ producers: 2, relays: 0 });
  const key = finalizerKeyOf(A).publicKey;
  const node = cluster.node(A);
  await cluster.clock.advance(1000);
  node.disk.maxLatencyMs = 400;
  for (let cuts = 0; cuts < 3; cuts++) {
    let sent;
    node.relay.network.announceVote = (vote) => {
      sent ??= vote;
      void node.kill();
    };
    await until(cluster, () => sent);
    await node.start();
    expect(node.relay.ledger.safetyRecords.get(key).lastVote.id).toBe(sent.blockId);
    node.disk.maxLatencyMs = 400;
  }
});

test('a finalizer that has lost its disk votes again', async () => {
  const cluster = await start({ producers: 2 });
  await cluster.clock.advance(3000);
  await cluster.node(B).wipe();
  await cluster.node(B).start();
  await cluster.clock.advance(5000);
  expect(new Set(await lagsOver(cluster, 2))).toEqual(new Set([2]));
});

test('producers that pause when no votes come go on after a long partition', async () => {
  const cluster = await start({ producers: 2, relays: 0 });
  for (const node of cluster.nodes) {
    node.makeProducer = (relay) => new Producer(relay, { ...signerFor(node.name), pauseVoteTimeoutMs: 2000 });
    await node.restart();
  }
  const heads = () => cluster.nodes.map(({ relay }) => headOf(relay).number);
  await cluster.clock.advance(3000);
  const [first] = heads();
  cluster.partition([A]);
  await cluster.clock.advance(60_000);
  expect(Math.max(...heads()) - first).toBeLessThanOrEqual(6);
  cluster.heal();
  await until(cluster, () => relayOf(cluster).ledger.irreversible.number > first + 12);
});

test('boot takes 21 finalizers, and names a feature that Savanna cannot do without', () => {
  const boot = (options) =>
    bootChain({ producers: producerNames(21), nowMs: START_MS, consensus: 'savanna', ...options });
  expect(boot({}).bootBlocks.length).toBeLessThan(10);
  expect(() => boot({ withoutFeatures: ['GET_SENDER'] })).toThrow('Savanna needs the protocol feature GET_SENDER');
});
