// Forced transactions, a producer's life, and what a scenario can expect of accounts.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TransactionContext } from '@oribi/chain/testing/internals';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { describeFailure, parseScenario, runVirtual } from '../src/scenario/index.ts';
import { shrink, simulate } from '../src/seeds/index.ts';

afterEach(() => vi.restoreAllMocks());

const HEAD = 'network: { producers: 1, relays: 1 }\naccounts: { alice: { balance: 5 SYS }, bob: }\nsteps:';
const scenarioOf = (...steps) => parseScenario([HEAD, ...steps].join('\n  - '), 'test.yaml');
const failureOf = async (...steps) => (await runVirtual(scenarioOf(...steps))).failure?.message;
const pay = (amount, more) =>
  `send: { action: eosio.token::transfer, as: alice, data: [alice, bob, ${amount} SYS, ''], ${more} }`;
const THEFT = pay(5, 'forced_by: producer.a, refused: { error: unsatisfied_authorization }');

test('a forced block is sound in all but its authorization', async () => {
  expect(await failureOf(THEFT, THEFT, 'expect: { balance: { bob: 0 SYS }, agreement: true }')).toBeUndefined();
  vi.spyOn(TransactionContext.prototype, 'authorize').mockImplementation(() => {});
  expect(await failureOf(THEFT)).toMatch(/^relay.a accepted block \d+, and should have refused it/);
});

test.each([
  [[pay(9, 'forced_by: producer.a')], /fails even unchecked: .*overdrawn/],
  [[pay(1, 'forced_by: producer.a, keys: alice, refused: {}')], /relay.a accepted block/],
  [[pay(1, 'forced_by: producer.a, refused: { message: linked }')], /refused block \d+ for another reason/],
  [['partition: [relay.a]', pay(1, 'forced_by: producer.a, expires: 20s')], /no block that a peer could get/],
  [['stop: relay.a', THEFT], /no other node runs/],
  [['expect: { balance: { alice: 4 SYS }, within: 0 }'], /alice holds 5.0000 SYS, not 4 SYS/],
  [['expect: { balance: { alice: 0 SIS }, within: 0 }'], /eosio.token has no token SIS/],
  [['expect: { permission: { alice@active: key:bob }, within: 0 }'], /alice@active is 1 of EOS\w+ \(1\), not 1 of/],
  [['expect: { permission: { carol@active: null }, within: 0 }'], /there is no account carol/],
  [['expect: { link: { account: bob, action: eosio.token, permission: pay }, within: 0 }'], /to nothing, not to pay/],
  [['stop: producer.a', 'expect: { producing: producer.a, within: 2s }'], /no block after \d+ is by producer.a/],
  [['add: producer', 'kill: producer.b', 'wait: 5s', 'remove: producer.b'], /producer.b is still scheduled/],
])('%j fails', async (steps, message) => expect(await failureOf(...steps)).toMatch(message));

test.each([
  [pay(1, 'forced_by: relay.a'), 'relay.a signs no blocks to force it into'],
  [pay(1, 'forced_by: producer.a, via: relay.a'), 'give "via" or "forced_by", but not both'],
  ['add: miner', 'expected producer or relay'],
  ['add: { role: relay, name: relay.a }', 'relay.a is already part of this testnet'],
  ['add: { role: relay, name: ../up }', 'cannot name a node'],
  ['remove: producer.a', 'producer.a is the only producer'],
  ['rotate: relay.a', 'no node signs for "relay.a"'],
  ['failover: { producer: producer.a, to: producer.a }', 'a standby must be a relay'],
  ['expect: { balance: {} }', 'this names nothing to check'],
  [
    'send: { action: eosio.msig::propose, as: bob, data: [bob, p, [], { actions: [{ action: eosio::reqauth }] }] }',
    'action 1 of the proposal: "as" is missing',
  ],
])('%s is refused before the run', (step, message) => expect(() => scenarioOf(step)).toThrow(message));

test('a proposal takes fields, and its permission, link and payment can be expected', async () => {
  const actions = [
    '{ action: eosio::updateauth, as: alice, data: [alice, pay, active, key:bot] }',
    '{ action: eosio::linkauth, as: alice, data: [alice, eosio.token, transfer, pay] }',
    `{ account: eosio.token, name: transfer, authorization: [{ actor: alice, permission: active }], data: [alice, bob, 2 SYS, ''] }`,
  ];
  const link = (permission) => `link: { account: alice, action: eosio.token::transfer, permission: ${permission} }`;
  expect(
    await failureOf(
      `send: { action: eosio.msig::propose, as: bob, data: [bob, p, [alice@active], { actions: [${actions}] }] }`,
      'send: { action: eosio.msig::approve, as: alice, data: [bob, p, alice@active] }',
      `expect: { permission: { alice@pay: null }, ${link(null)}, within: 0 }`,
      'send: { action: eosio.msig::exec, as: bob, data: [bob, p, bob] }',
      `expect: { permission: { alice@pay: key:bot }, ${link('pay')}, balance: { bob: 2 SYS@eosio.token } }`,
    ),
  ).toBeUndefined();
});

test('producers join, change keys and leave, and no change is lost to an earlier one', async () => {
  const scenario = scenarioOf(
    'add: producer',
    'rotate: producer.b',
    'add: { role: producer, name: carol }',
    'expect: { schedule: [producer.a, producer.b, carol], producing: [producer.b, carol] }',
    'remove: producer.a',
    'schedule: { producers: [producer.b], via: carol }',
    'expect: { schedule: [producer.b] }',
    'expect: { producing: producer.b, finality: moving }',
  );
  expect((await runVirtual({ ...scenario, checksInvariants: true })).failure).toBeUndefined();
});

test('a node that joins during a partition does not bridge it', async () => {
  const steps = [
    'partition: [relay.a]',
    'add: { role: relay, via: producer.a }',
    'expect: { on: relay.b, head: moving }',
  ];
  expect(await failureOf(...steps, 'expect: { on: relay.a, head: stalled, for: 10s }')).toBeUndefined();
});

test('a failure says why the chain halted, and leaves logs and a timeline', async () => {
  const artifacts = mkdtempSync(join(tmpdir(), 'oribi-artifacts-'));
  onTestFinished(() => rmSync(artifacts, { recursive: true }));
  const scenario = scenarioOf(THEFT, 'wait: 15s', 'kill: producer.a', 'expect: { head: moving, within: 20s }');
  const report = describeFailure('test.yaml', await runVirtual(scenario, { artifacts }));
  expect(report).toContain('  the chain has halted: no scheduled producer signs; producer.a is silent');
  expect(readdirSync(artifacts)).toEqual(['producer.a.log', 'relay.a.log', 'timeline.jsonl', 'timeline.txt']);
  expect(readFileSync(join(artifacts, 'timeline.txt'), 'utf8')).toMatch(
    /step 1 \(send\).*refusal +relay.a +refused block.*block +producer.a +made block.*failure +step 4/s,
  );
});

test('a failed seed shrinks to the steps that matter', async () => {
  const noise = [{ wait: '1s' }, { kill: 'relay.a' }, { start: 'relay.a' }, { partition: ['relay.a'] }, 'heal'];
  const lie = { lie: { 'producer.a': 'under-signed' } };
  const documentOf = (...steps) => ({ invariants: true, network: { producers: 1, relays: 1 }, steps });
  const shrunk = async (document) => shrink(await simulate(1, document), document);

  // It would also fail with the `heal` or the `start` alone left out, but for another reason.
  const stall = [{ stop: 'producer.a' }, { expect: { on: 'relay.a', status: 'live', within: '5s', for: '15s' } }];
  const { result } = await shrunk(
    documentOf(...noise, { expect: { agreement: true } }, { wait: '2s' }, ...stall, ...noise.slice(0, 1)),
  );
  expect(result.text).toMatch(/steps:\n {2}- stop: producer.a\n {2}- expect: .*\n$/);

  const { authorize } = TransactionContext.prototype;
  vi.spyOn(TransactionContext.prototype, 'authorize').mockImplementation(function (check) {
    if (!this.block.isValidating) authorize.call(this, check);
  });
  expect(await shrunk(documentOf(...noise, lie, { wait: '5s' }, ...noise))).toMatchObject({
    stepsBefore: 12,
    steps: 2,
    isMinimal: true,
    result: { invariant: 'permissions' },
  });
});
