import { Archive } from '@oribi/relay';
import { expect, onTestFinished, test, vi } from 'vitest';
import { VirtualDriver } from '../src/scenario/drivers/virtual.ts';
import { parseScenario } from '../src/scenario/plan.ts';

/** One producer builds a long branch alone, while three make a short one final. Then they meet. */
async function switchToShorterBranch() {
  const scenario = { invariants: true, network: { producers: 4, relays: 0 }, steps: [{ wait: '1s' }] };
  const driver = new VirtualDriver(parseScenario(JSON.stringify(scenario), 'test.yaml'));
  onTestFinished(() => driver.cluster.stop());
  await driver.run();
  const [alone, ...others] = driver.cluster.nodes;
  driver.cluster.partition([alone.name]);
  const rests = others.map(({ producer }) =>
    vi.spyOn(producer, 'obstacleAt').mockImplementation((_, slot) => (slot % 12 === 0 ? undefined : 'it rests')),
  );
  await driver.wait(72_000);
  const { ledger } = alone.relay;
  const height = ledger.head.headerState.number;
  driver.cluster.heal();
  await driver.wait(48_000);
  expect(ledger.head.headerState.number).toBeLessThan(height);
  for (const rest of rests) rest.mockRestore();
  await driver.wait(48_000);
  expect(ledger.head.headerState.lastProduced.get(alone.name)).toBeGreaterThan(height);
}

test('a producer waits until the shorter branch has passed the heights that it signed', switchToShorterBranch);

test('one that forgets those heights is found', async () => {
  const { watermark } = Archive.prototype;
  const forgetful = vi.spyOn(Archive.prototype, 'watermark').mockImplementation(function (producer) {
    const kept = watermark.call(this, producer);
    return kept && { ...kept, number: 0 };
  });
  onTestFinished(() => forgetful.mockRestore());
  await expect(switchToShorterBranch()).rejects.toThrow(/^signing: producer.a signed .* at height/);
});
