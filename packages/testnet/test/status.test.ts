import { statusOf, watchProblems } from '@oribi/api';
import { expect, it } from 'vitest';
import { settle, sign, START_MS, startVirtual, until, setProducers } from './support/virtual.ts';

const ROUND_MS = 24_000;

function status(cluster, name = 'relay.a') {
  const { relay, producer } = cluster.node(name);
  return statusOf(relay, { sinceMs: START_MS, producer });
}

const messages = (cluster, name = 'relay.a') => status(cluster, name).problems.map(({ message }) => message);
const pass = (cluster, durationMs) => cluster.clock.runUntil(() => false, durationMs);

async function expectNoProblemFor(cluster, durationMs) {
  const seen = [];
  await cluster.clock.runUntil(() => seen.push(...messages(cluster)) > 0, durationMs);
  expect(seen).toEqual([]);
}

it('finds nothing wrong with a healthy cluster, not even across a change of schedule', async () => {
  const cluster = await startVirtual();
  expect(status(cluster).condition).toBe('starting');
  await expectNoProblemFor(cluster, ROUND_MS);
  expect(status(cluster, 'producer.b')).toMatchObject({
    name: 'producer.b',
    role: 'producer',
    condition: 'live',
    pool_size: 0,
    key_recovery: expect.stringMatching(/^(native|webassembly)$/),
    schedule: { version: 1, needed_for_finality: 3, silent: [] },
    peers: Array(4).fill({ state: 'connected' }),
  });
  const { relay } = cluster.node('relay.a');
  await settle(cluster, relay.submit(sign(relay, [setProducers(['producer.d', 'producer.c', 'producer.a'], true)])));
  await expectNoProblemFor(cluster, 5 * ROUND_MS);
  expect(status(cluster).schedule).toMatchObject({ version: 2, producers: ['producer.d', 'producer.c', 'producer.a'] });
});

it('tells one silent producer from a stall and from a halt, and says when each has passed', async () => {
  const cluster = await startVirtual();
  const told = [];
  const stopWatching = watchProblems(
    cluster.clock,
    () => status(cluster),
    ({ begun, ended }) => told.push(...begun.map(({ kind }) => `+${kind}`), ...ended.map(({ kind }) => `-${kind}`)),
  );
  await pass(cluster, 1000);
  await cluster.node('producer.a').stop();
  await pass(cluster, 2 * ROUND_MS);
  expect(status(cluster).condition).toBe('live');
  expect(messages(cluster)).toEqual(['producer.a missed its slots: its node is out of reach']);
  expect(told).toEqual(['+silent_producer']);

  await cluster.node('producer.b').stop();
  await until(cluster, () => status(cluster).condition === 'stalled');
  expect(messages(cluster)[0]).toBe(
    'finality has stalled: it needs 3 of the 4 producers, and producer.a, producer.b are silent',
  );
  await pass(cluster, ROUND_MS);
  const stalledAt = status(cluster).irreversible.number;
  await pass(cluster, 2 * ROUND_MS);
  expect(status(cluster)).toMatchObject({ condition: 'stalled', irreversible: { number: stalledAt } });

  for (const name of ['producer.c', 'producer.d']) await cluster.node(name).stop();
  await until(cluster, () => status(cluster).condition === 'halted');
  for (const name of ['producer.a', 'producer.b', 'producer.c', 'producer.d']) await cluster.node(name).start();
  await pass(cluster, 2 * ROUND_MS);
  expect(status(cluster)).toMatchObject({ condition: 'live', problems: [] });
  expect(told.filter((change) => change[0] === '-')).toHaveLength(told.length / 2);
  stopWatching();
});

it('names a scheduled producer that nobody runs', async () => {
  const cluster = await startVirtual({ producers: 1 });
  const { relay } = cluster.node('relay.a');
  await settle(cluster, relay.submit(sign(relay, [setProducers(['eosio.msig'], true)])));
  await until(cluster, () => status(cluster).condition === 'halted');
  expect(messages(cluster)).toEqual([
    'the chain has halted: no scheduled producer signs; eosio.msig is silent',
    'eosio.msig missed its slots: no peer of that name is known, so it may not be running',
  ]);
});

it("gives a silent producer's own reason, and no false one", async () => {
  const cluster = await startVirtual({ producers: 2 });
  const { producer } = cluster.node('producer.a');
  producer.stop();
  await pass(cluster, ROUND_MS);
  const own = 'producer.a missed its slots: this node signs for it,';
  expect(messages(cluster, 'producer.a')).toContain(`${own} and was busy, catching up or on another branch`);
  producer.signer.keys.length = 0;
  expect(messages(cluster, 'producer.a')).toContain(`${own} but it lacks the keys that the schedule gives producer.a`);
});

it.each([4000, 30_000])('notices a clock that is %i ms fast', async (skewMs) => {
  const cluster = await startVirtual({ producers: 1 });
  cluster.node('producer.a').clockSkewMs = skewMs;
  await pass(cluster, 3000);
  expect(messages(cluster)).toContain(
    `a block of producer.a is dated ${skewMs / 1000} s ahead of relay.a's clock: one of the two clocks is wrong`,
  );
});
