import { formatBlsPublicKey, formatBlsSignature } from '@oribi/protocol';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { finalizerKeyOf } from '../../src/index.ts';
import { createTestnet } from '../../src/kit/index.ts';

const net = await createTestnet({ consensus: 'savanna' });
afterAll(() => net.close());

const [ann, bob] = ['ann', 'bob'].map((description) => {
  const key = finalizerKeyOf(description);
  const pop = formatBlsSignature(key.proofOfPossession());
  return { description, weight: 1, public_key: formatBlsPublicKey(key.publicKey), pop };
});

const setFinalizer = (finalizers, threshold = 2) =>
  net.push({
    account: 'eosio',
    name: 'setfinalizer',
    authorization: ['eosio@active'],
    data: { finalizer_policy: { threshold, finalizers } },
  });

test('a transaction is final within two seconds, also after a jump in time', async () => {
  await net.advanceTime({ days: 1 });
  const sentAt = net.now();
  await net.createAccounts('alice');
  await net.waitForIrreversible();
  expect(net.now() - sentAt).toBeLessThanOrEqual(2000);
});

test.each([
  ["another's proof", [ann, { ...bob, pop: ann.pop }], /proof of possession failed/],
  [
    "each other's proofs",
    [
      { ...ann, pop: bob.pop },
      { ...bob, pop: ann.pop },
    ],
    /proof of possession failed/,
  ],
  [
    'a mistyped key',
    [ann, { ...bob, public_key: `PUB_BLS_${[...bob.public_key.slice(8)].reverse().join('')}` }],
    /public_key is mistyped/,
  ],
  ['a key for a proof', [ann, { ...bob, pop: bob.public_key }], /is not a SIG_BLS_ signature/],
  ['one key twice', [ann, ann], /lists PUB_BLS_\S+ twice/],
  ['nobody', [], /cannot be empty/],
])("bios's setfinalizer refuses %s", async (_, finalizers, refusal) => {
  await expect(setFinalizer(finalizers)).rejects.toThrow(refusal);
});

test('an unknown consensus is refused', async () => {
  await expect(createTestnet({ consensus: 'raft' })).rejects.toThrow(/no consensus "raft"; there are dpos and savanna/);
});

test.each([
  [[], {}, /the list is empty/],
  [['producer.a', 'producer.a'], {}, /names a finalizer twice/],
  [{ 'producer.a': 0 }, {}, /whole number from 1 to 1000000/],
  [['producer.a', 'producer.b'], { threshold: 1 }, /must be above half/],
])('setFinalizers refuses %j with %j', async (finalizers, options, refusal) => {
  await expect(net.setFinalizers(finalizers, options)).rejects.toThrow(refusal);
});

test('a finalizer that outweighs the others stalls finality by its silence', async () => {
  await net.setFinalizers({ 'producer.a': 3, ghost: 1 });
  await net.waitUntil({ finalizers: ['ghost', 'producer.a'], finality: 'moving' });
  await net.node('producer.a').lie('no-vote');
  await net.advanceTime({ seconds: 2 });
  await net.waitUntil({ head: 'moving', finality: 'stalled', for: '2s' });
});

test('a chain under DPoS has no finalizers to set, or to lie', async () => {
  const dpos = await createTestnet();
  onTestFinished(() => dpos.close());
  await expect(dpos.setFinalizers(['producer.a'])).rejects.toThrow(/has no setfinalizer/);
  await expect(dpos.node('producer.a').lie('double-vote')).rejects.toThrow(/nobody votes/);
});
