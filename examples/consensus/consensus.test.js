import { createTestnet, runScenario } from 'oribi';
import { describe, expect, onTestFinished, test } from 'vitest';

// SEEDS=50 runs each test under 50 seeds, and REAL=1 also runs the scenario files on real processes.
const seeds = Array.from({ length: Number(process.env.SEEDS ?? 1) }, (_, index) => index + 1);

const theft = {
  account: 'eosio.token',
  name: 'transfer',
  authorization: ['alice@active'],
  data: { from: 'alice', to: 'thief', quantity: '100.0000 SYS', memo: '' },
};

async function testnet(options) {
  const net = await createTestnet({ relays: 1, invariants: true, ...options });
  onTestFinished(() => net.close());
  await net.createAccounts('alice', 'thief');
  const { id } = await net.fund('alice', '100.0000 SYS');
  await net.waitUntil({ transaction: { [id]: 'in-block' } });
  return net;
}

describe.each(seeds)('under seed %i', { timeout: 120_000 }, (seed) => {
  test('the honest nodes refuse a theft that a producer forces into its block', async () => {
    const net = await testnet({ producers: 4, seed });

    const { acceptedBy, refusedBy } = await net.node('producer.b').force(theft, { keys: [net.key('thief')] });

    expect(acceptedBy).toEqual([]);
    expect(refusedBy.map(({ errorName }) => errorName)).toEqual(Array(4).fill('unsatisfied_authorization'));
    await net.waitUntil({ agreement: true, finality: 'moving', balance: { alice: '100 SYS', thief: '0 SYS' } });
  });

  test('a key is rotated on one side of a partition while the old key spends on the other', async () => {
    const net = await testnet({ producers: 4, seed });
    const cutOff = net.node('producer.d');
    await net.partition([cutOff.name]);

    const rotation = await net.setPermission('alice@active', net.key('fresh'));
    const { id } = await cutOff.push(theft, { keys: [net.key('alice')] });
    await net.waitUntil({ on: cutOff.name, transaction: { [id]: 'in-block' }, balance: { thief: '100 SYS' } });
    await net.waitUntil({ on: 'relay.a', transaction: { [rotation.id]: 'irreversible' } });
    expect(await net.hasAgreement()).toBe(false);

    await net.heal();
    await net.waitUntil({ agreement: true, permission: { 'alice@active': net.key('fresh') } });
    expect(await cutOff.getTransactionStatus(id)).toBe('failed');
    expect(await cutOff.getBalance('thief')).toBe('0.0000 SYS');
  });

  test('a standby takes over from a producer that has crashed', async () => {
    // Finality needs all three, so it moves only if the standby really does producer.b's work.
    const net = await testnet({ producers: 3, seed });
    const standby = await net.addRelay('standby');
    await net.waitUntil({ producing: 'producer.b' });
    await net.node('producer.b').kill();
    await net.waitUntil({ on: 'relay.a', status: ['finality has stalled', 'producer.b'] });

    await net.failOver('producer.b', standby.name);
    await net.waitUntil({ producing: 'producer.b', finality: 'moving', agreement: true });

    await net.node('producer.b').start();
    await net.waitUntil({ producing: 'producer.b', agreement: true });
    expect([standby.role, net.node('producer.b').role]).toEqual(['producer', 'relay']);
  });
});

describe.each(['forced-theft', 'rotated-key', 'failover'])('%s.yaml', { timeout: 600_000 }, (name) => {
  const file = new URL(`${name}.yaml`, import.meta.url);
  test.each(seeds)('passes under seed %i', (seed) => runScenario(file, { seed }));
  test.runIf(process.env.REAL)('passes on real processes', () => runScenario(file, { real: true }));
});
