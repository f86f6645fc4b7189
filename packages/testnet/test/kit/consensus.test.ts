import { TransactionContext } from '@oribi/chain/testing/internals';
import { formatPublicKey, PrivateKey } from '@oribi/protocol';
import { afterEach, expect, it, vi } from 'vitest';
import { failureOf, testnet, transfer } from './support.ts';

afterEach(() => vi.restoreAllMocks());

const messageOf = async (promise) => (await failureOf(promise)).message;

it('reports a broken invariant from the call in which it broke, also after a restore', async () => {
  const net = await testnet({ relays: 1, invariants: true });
  const saved = await net.snapshot();
  vi.spyOn(TransactionContext.prototype, 'authorize').mockImplementation(() => {});
  const theft = () => messageOf(net.node('producer.a').force(transfer()));
  expect(await theft()).toMatch(/^permissions: .* declares alice@active, which is not satisfied/);
  await net.restore(saved);
  await net.produceBlocks(2);
  expect(await theft()).toMatch(/^permissions: /);
});

it('restores the nodes, their roles and their keys with the chain', async () => {
  const net = await testnet({ relays: 1 });
  const roles = () => net.nodes.map(({ name, role }) => `${name} ${role}`);
  const before = await net.snapshot();
  await net.rotateSigningKey('producer.a');
  await net.failOver('producer.a', 'relay.a');
  await net.removeNode('producer.a');
  const added = await net.addProducer();
  expect(net.key(added.name)).toEqual(net.key('eosio'));
  const after = await net.snapshot();

  await net.restore(before);
  expect(roles()).toEqual(['relay.a relay', 'producer.a producer']);
  expect(await messageOf(added.getInfo())).toContain('there is no node "producer.b"');
  await net.restore(after);
  expect(roles()).toEqual(['relay.a producer', 'producer.b producer']);
  await net.waitUntil({ schedule: ['producer.a', 'producer.b'] });
  await net.waitUntil({ producing: ['producer.a', 'producer.b'] });
});

it('takes a node back out if its schedule is refused', async () => {
  const net = await testnet();
  await net.setPermission('eosio@active', formatPublicKey(PrivateKey.fromSeed('not held').publicKey));
  expect(await messageOf(net.addProducer())).toContain('only eosio@active can change the schedule');
  expect(net.nodes.map(({ name }) => name)).toEqual(['producer.a']);
});

it('proposes a schedule in the form that an old chain takes', async () => {
  const net = await testnet({ withoutFeatures: ['WTMSIG_BLOCK_SIGNATURES'] });
  await net.setSchedule(['producer.a', 'bob']);
  expect(await net.getSchedule()).toEqual({ active: ['producer.a'], proposed: ['producer.a', 'bob'] });
});

it('waits for a function or for conditions, and says what is the case instead', async () => {
  const net = await testnet();
  const { id } = await net.push(transfer());
  expect(await net.getTransactionStatus(id)).toBe('pending');
  await net.waitUntil(async () => (await net.getTransactionStatus(id)) === 'irreversible');
  await net.waitUntil({ settled: true, within: 0 });
  expect(await messageOf(net.waitUntil(() => false, { within: 1000 }))).toMatch(
    /^after 1 s, the condition does not hold\n {2}producer.a has head/,
  );
  expect(await messageOf(net.waitUntil({ balance: { bob: '2 SYS' }, within: { seconds: 2 } }))).toMatch(
    /^after 2 s, on producer.a bob holds 1.0000 SYS, not 2 SYS\n/,
  );
  expect(await messageOf(net.waitUntil({ agrement: true }))).toContain('Did you mean "agreement"?');
  expect(await messageOf(net.waitUntil({}))).toContain('say what to expect');
});

it('serves health as a process does', async () => {
  const net = await testnet({ relays: 1 });
  const health = async () => (await net.fetch('/v1/oribi/health')).status;
  await net.produceBlocks(2);
  expect(await health()).toBe(200);
  await net.node('producer.a').kill();
  await net.waitUntil({ status: 'halted' });
  expect(await health()).toBe(503);
});
