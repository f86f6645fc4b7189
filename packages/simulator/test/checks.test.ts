// What the planted bugs leave unproven: that the other checks can fail too, and what a split chain counts as.
import { everyRecord } from '@oribi/chain';
import { contracts } from '@oribi/contracts';
import { Network } from '@oribi/p2p';
import { handshake } from '@oribi/p2p/testing/internals';
import { codecs, concatBytes, encode, nativeAction, singleKeyAuthority } from '@oribi/protocol';
import { MemoryStore, Pending } from '@oribi/relay';
import { PermissionModel } from '@oribi/testnet/testing/internals';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { runVirtual, VirtualDriver } from '../src/scenario/drivers/virtual.ts';
import { parseScenario } from '../src/scenario/plan.ts';
import { keyLabelled } from '../src/scenario/steps/keys.ts';
import { simulate } from '../src/seeds/simulate.ts';

afterEach(() => vi.restoreAllMocks());

const SMALL = { invariants: true, network: { producers: 1, relays: 1 } };
const scenarioOf = (document) => parseScenario(JSON.stringify({ ...SMALL, ...document }), 'test.yaml');
const failureOf = async (document) => (await runVirtual(scenarioOf(document))).failure?.message;

test('a disk that never syncs loses irreversible blocks, and that is found', async () => {
  const steps = [{ wait: '3s' }, { kill: 'relay.a' }, { start: 'relay.a' }];
  expect(await failureOf({ steps })).toBeUndefined();
  const { write } = MemoryStore.prototype;
  vi.spyOn(MemoryStore.prototype, 'write').mockImplementation(function (changes, isDurable) {
    return write.call(this, changes, isDurable && !this.get('g'));
  });
  expect(await failureOf({ steps })).toMatch(/^finality: relay.a has gone back from irreversible block/);
});

test('a token that comes from nowhere is found', async () => {
  const driver = new VirtualDriver(scenarioOf({ steps: [{ wait: '1s' }] }));
  onTestFinished(() => driver.cluster.stop());
  await driver.run();
  const { state } = driver.cluster.node('producer.a').relay.ledger.head;
  const [key, row] = [...everyRecord(state, 'rows')].find(([, { value }]) => value.length === 16);
  state.records.rows.set(key, { ...row, value: `\x01${row.value.slice(1)}` });
  await expect(driver.wait(30_000)).rejects.toThrow(/^tokens: .* balances and supply of SYS are 1 units apart/);
});

describe('an accepted transaction', () => {
  const send = { send: { via: 'producer.b', action: 'eosio::reqauth', as: 'eosio', data: ['eosio'] } };
  const lostFork = {
    network: { producers: 3, relays: 0 },
    steps: [
      { wait: '1s' },
      { partition: ['producer.b'] },
      send,
      { wait: '18s' },
      'heal',
      { expect: { settled: true } },
    ],
  };

  test('is sent again after its fork loses', async () => {
    expect(await failureOf(lostFork)).toBeUndefined();
  });

  test('that is forgotten with its fork is found', async () => {
    const { moveTo } = Pending.prototype;
    vi.spyOn(Pending.prototype, 'moveTo').mockImplementation(function (head) {
      moveTo.call(this, head, []);
    });
    expect(await failureOf(lostFork)).toMatch(/on producer.b the accepted transaction \w+ is unknown/);
  });

  test('that is never passed on is found', async () => {
    vi.spyOn(Network.prototype, 'announceTransaction').mockImplementation(() => {});
    const steps = [
      { wait: '1s' },
      { send: { ...send.send, via: 'relay.a' } },
      { expect: { settled: true, within: '1s' } },
    ];
    expect(await failureOf({ steps })).toMatch(/on relay.a the accepted transaction \w+ is pending/);
  });
});

describe('conflicting irreversible blocks', () => {
  // A lone producer that loses its disk behind a partition starts a second history.
  const split = [
    { wait: '3s' },
    { partition: ['relay.a'] },
    { wipe: 'producer.a' },
    { start: 'producer.a' },
    { wait: '9s' },
  ];
  const afterDoubleSigning = [
    { lie: { 'producer.a': 'double-sign' } },
    { wait: '2s' },
    { lie: { 'producer.a': 'none' } },
  ];

  test('fail a seed', async () => {
    const { outcome, isSplit } = await simulate(1, { ...SMALL, steps: split });
    expect([isSplit, outcome.failure.message]).toEqual([false, expect.stringMatching(/^conflict: /)]);
  });

  test('pass where a producer has signed twice, if the nodes notice', async () => {
    const { outcome, isSplit } = await simulate(1, { ...SMALL, steps: [...afterDoubleSigning, ...split] });
    expect([isSplit, outcome.failure]).toEqual([true, undefined]);
  });

  test('fail even there, if the nodes do not notice', async () => {
    vi.spyOn(handshake, 'checkIrreversible').mockImplementation(() => {});
    vi.spyOn(handshake, 'checkHello').mockImplementation(() => {});
    const { outcome } = await simulate(1, { ...SMALL, steps: [...afterDoubleSigning, ...split] });
    expect(outcome.failure.message).toMatch(/conflicting irreversible blocks, and are still connected/);
  });
});

test('the model of the permission rules refuses what the rules refuse', () => {
  const [root, own, pocket] = ['root', 'own', 'pocket'].map((label) => keyLabelled(label).publicKey);
  const model = PermissionModel.atGenesis(root);
  const as = (permission, actor = 'alice') => ({ actor, permission });
  const auth = singleKeyAuthority(own);
  const admit = (kind, fields, level, key = own) => model.admit([nativeAction(kind, fields, level)], [key]);
  const pay = (permission, key) =>
    model.admit([{ account: 'token', name: 'pay', authorization: [as(permission)], data: new Uint8Array() }], [key]);
  const spend = { account: 'alice', permission: 'spend', parent: 'active', auth: singleKeyAuthority(pocket) };
  const link = { account: 'alice', code: 'token', type: 'pay', requirement: 'spend' };

  expect(
    admit('newaccount', { creator: 'eosio', name: 'alice', owner: auth, active: auth }, as('active', 'eosio'), root),
  ).toBeUndefined();
  expect(admit('updateauth', spend, as('active', 'eosio'), root)).toMatch(/changes another account/);
  expect(admit('updateauth', { ...spend, permission: 'owner', parent: '' }, as('active'))).toMatch(/needs owner/);
  expect(admit('updateauth', spend, as('active'))).toBeUndefined();
  expect(pay('spend', pocket)).toMatch(/needs active/);
  expect(admit('linkauth', link, as('spend'), pocket)).toMatch(/needs active/);
  expect(admit('linkauth', link, as('active'))).toBeUndefined();
  expect([pay('spend', pocket), pay('owner', own)]).toEqual([undefined, undefined]);
  expect(pay('spend', own)).toMatch(/not satisfied/);
  expect(admit('unlinkauth', link, as('spend'), pocket)).toBeUndefined();
  expect(pay('spend', pocket)).toMatch(/needs active/);

  const code = { account: 'alice', vmtype: 0, vmversion: 0, code: contracts.helloCode.wasm };
  const data = concatBytes(encode(codecs.name, 'alice'), encode(codecs.name, 'eosio'));
  expect(admit('setcode', code, as('active'))).toBeUndefined();
  expect(model.admit([{ account: 'alice', name: 'hi', authorization: [as('active')], data }], [own])).toMatch(
    /hello.target::callme declares eosio@active, which is not satisfied/,
  );
});
