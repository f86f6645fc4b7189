import { producerThat } from '@oribi/testnet';
import { expect, onTestFinished, test } from 'vitest';
import { VirtualDriver } from '../src/scenario/drivers/virtual.ts';
import { parseScenario } from '../src/scenario/plan.ts';
import { drawScenario, simulate } from '../src/seeds/index.ts';

const network = { producers: 4, relays: 0, consensus: 'savanna' };
const scenarioOf = (document) => parseScenario(JSON.stringify({ invariants: true, network, ...document }), 'test.yaml');

/** producer.b misses the last two blocks before its turn, so its branch parts just below the others' lock. */
const FORK_BELOW_THE_LOCK = [
  { wait: { producer: 'producer.a', block: 10 } },
  { wait: '300ms' },
  { cut: { from: ['producer.a', 'producer.c', 'producer.d'], to: 'producer.b' } },
  { wait: '3s' },
];

/** The lie is told behind the checks' back, so they hold producer.c to the rules. */
async function failureWith(lie, steps) {
  const driver = new VirtualDriver(scenarioOf({ steps }));
  onTestFinished(() => driver.cluster.stop());
  driver.cluster.node('producer.c').produceAs(producerThat(lie));
  return (await driver.run()).failure?.message;
}

test('ignore-lock casts a vote that an honest finalizer keeps back', async () => {
  expect(await failureWith('none', FORK_BELOW_THE_LOCK)).toBeUndefined();
  expect(await failureWith('ignore-lock', FORK_BELOW_THE_LOCK)).toMatch(/^voting: producer.c .* against its lock/);
});

test('double-vote votes twice for a slot', async () => {
  expect(await failureWith('double-vote', [{ wait: '2s' }])).toMatch(/^voting: producer.c .* slot is no earlier/);
});

test('a finalizer that has lost its record counts as faulty, and votes again', async () => {
  const steps = [
    { wait: '2s' },
    { wipe: 'producer.c' },
    { start: 'producer.c' },
    { lie: { 'producer.d': 'no-vote' } },
    { expect: { finality: 'moving' } },
  ];
  expect(await failureWith('none', steps)).toBeUndefined();
});

test("a finalizer's lie is refused under DPoS, before anything runs", () => {
  const steps = [{ lie: { 'producer.a': 'no-vote' } }];
  expect(() => scenarioOf({ network: {}, steps })).toThrow(/no-vote is a finalizer's lie/);
});

test('the first seeds pass, and one gives the same history with its signatures remembered', async () => {
  const results = [];
  for (const seed of [1, 2, 3, 1]) results.push(await simulate(seed, drawScenario(seed, 'savanna')));
  expect(results.flatMap(({ outcome }) => outcome.failure ?? [])).toEqual([]);
  expect(results[3].fingerprint).toBe(results[0].fingerprint);
}, 120_000);
