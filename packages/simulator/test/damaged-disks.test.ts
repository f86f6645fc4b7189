import { Archive } from '@oribi/relay';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runVirtual, VirtualDriver } from '../src/scenario/drivers/virtual.ts';
import { parseScenario } from '../src/scenario/plan.ts';

test('nodes whose disks are damaged in turn keep what they signed, and the chain keeps its promises', async () => {
  const scenario = { invariants: true, network: { producers: 4, relays: 0 }, steps: [{ wait: '24s' }] };
  const driver = new VirtualDriver(parseScenario(JSON.stringify(scenario), 'test.yaml'));
  onTestFinished(() => driver.cluster.stop());
  await driver.run();
  const { nodes } = driver.cluster;
  let setbacks = 0;
  for (const node of [...nodes, ...nodes]) {
    await driver.kill(node.name);
    const before = new Archive(node.store);
    await driver.damage(node.name);
    const after = new Archive(node.store);
    expect(after.watermark(node.name)).toEqual(before.watermark(node.name));
    if (after.lastIrreversibleNumber() < before.lastIrreversibleNumber()) setbacks++;
    await driver.start(node.name);
    await driver.wait(3000);
  }
  expect(setbacks).toBeGreaterThan(0);
  const { number, id } = nodes[0].relay.ledger.head.headerState;
  await driver.wait(48_000);
  for (const { relay } of nodes) expect(relay.ledger.archive.irreversibleId(number)).toBe(id);
});

test('a scenario damages a disk, and the node agrees with the others again', async () => {
  const damage = vi.spyOn(VirtualDriver.prototype, 'damage');
  const text = `
invariants: true
network: { producers: 1, relays: 1 }
steps:
  - wait: 3s
  - damage: relay.a
  - start: relay.a
  - expect: { agreement: true, within: 10s }
`;
  expect((await runVirtual(parseScenario(text, 'test.yaml'))).failure).toBeUndefined();
  expect(damage.mock.calls).toEqual([['relay.a']]);
});
