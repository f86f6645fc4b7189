// What `run --on` refuses. scripts/compose/check-shared runs a scenario on real nodes.
import { formatPublicKey } from '@oribi/protocol';
import { devKey } from '@oribi/testnet';
import { expect, it } from 'vitest';
import { parseScenario, runRemote } from '../src/scenario/index.ts';

const NODES = ['relay.a', 'producer.a'].map((name) => ({ name, is_steered: true }));
const ID = 'ab'.repeat(32);
const ANSWERS = {
  get_info: { chain_id: ID, last_irreversible_block_id: ID, head_block_time: '2030-01-01T00:00:00.000' },
  get_accounts_by_authorizers: { accounts: [{ account_name: 'eosio' }] },
  get_abi: { abi: { actions: [{ name: 'setprods' }] } },
  status: { problems: [] },
};

/** `orders` lists what a network with this status was asked. */
function attempt(steps, { status = {}, network = '', answers = {}, eosioKey = undefined } = {}) {
  const orders = [];
  const steer = async (route, { path } = {}) => {
    orders.push(path ?? route);
    if (route !== 'call') return { nodes: NODES, faults: [], unreached: [], ...status };
    return { status: 200, body: JSON.stringify({ ...ANSWERS, ...answers }[path.split('/').at(-1)] ?? {}) };
  };
  const scenario = parseScenario(`network: { producers: 1, relays: 1${network} }\nsteps: [${steps}]`, 'it.yaml');
  return { orders, outcome: runRemote(scenario, { steer, eosioKey }) };
}

it.each([
  ['heal, kill: relay.a', {}, 'it.yaml:2: step 2 (kill) cannot run with --on'],
  ['heal', { network: ', down: [relay.a]' }, 'may only count producers and relays'],
  ['heal', { status: { faults: ['partition: a | b'] } }, "someone's faults are in force (partition: a | b)"],
  ['heal', { status: { nodes: [...NODES, { name: 'guest' }] } }, 'the network has guest, producer.a, relay.a'],
  ['heal', { status: { unreached: ['http://b: refused'] } }, 'not every node can be steered: http://b'],
])('touches no link for [%s] with %j', async (steps, options, reason) => {
  const { orders, outcome } = attempt(steps, options);
  await expect(outcome).rejects.toThrow(reason);
  expect(orders.filter((order) => order !== 'status')).toEqual([]);
});

it('heals after a step has failed', async () => {
  const { orders, outcome } = attempt('partition: [[relay.a]], expect: { log: anything }');
  expect((await outcome).failure.message).toContain('cannot read a log');
  expect(orders.filter((order) => !order.startsWith('/'))).toEqual(['status', 'inject', 'heal']);
});

it.each([
  [{}, 'keys that everyone knows'],
  [{ get_accounts_by_authorizers: { accounts: [] } }, `${formatPublicKey(devKey().publicKey)}, is not eosio's`],
])("sends no schedule with eosio's key (%j)", async (answers, reason) => {
  const { orders, outcome } = attempt('schedule: [producer.a]', { answers, eosioKey: devKey() });
  expect((await outcome).failure.message).toContain(reason);
  expect(orders).not.toContain('/v1/chain/send_transaction');
});
