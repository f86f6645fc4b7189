import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { startCluster } from '@oribi/cluster/testing/cluster';
import { DEV_PUBLIC_KEY as DEV } from '@oribi/protocol';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { User } from './support/user.ts';

const BURNT = 'EOS1111111111111111111111111111111114T1Anm';
const onDevKey = { owner: DEV, active: DEV };
const fileOf = (accounts) =>
  JSON.stringify({
    accounts: Object.fromEntries(Object.entries(accounts).map(([name, permissions]) => [name, { permissions }])),
  });
const HEIRS = Array.from({ length: 120 }, (_, n) => `heir${n.toString(5).replace(/./g, (digit) => `${+digit + 1}`)}`);
let user: User;

beforeAll(async () => {
  user = new User((await startCluster(['--producers', 1, '--relays', 0])).url);
  const heirs = Object.fromEntries(HEIRS.map((name) => [name, { owner: 'ann@spare', active: DEV }]));
  user.write(
    'ann.yaml',
    fileOf({ ann: { ...onDevKey, spare: DEV }, ben: onDevKey, cat: { ...onDevKey, active: [DEV, 'wait 10'] } }),
  );
  user.write('heirs.yaml', fileOf(heirs));
  await user.succeeds('apply ann.yaml');
  await user.succeeds('apply heirs.yaml');
});

/** A user whose node answers some routes otherwise: with an HTTP status, or through a change to the real answer. */
async function behindGateway(routes) {
  const server = createServer(async (request, response) => {
    const route = routes[request.url.split('/').at(-1)];
    if (typeof route === 'number') return response.writeHead(route, { 'retry-after': '0' }).end();
    const answer = await fetch(user.url + request.url, { method: 'POST', body: await text(request) });
    const json = await answer.json();
    response.writeHead(answer.status).end(JSON.stringify(route ? route(json) : json));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return new User(`http://127.0.0.1:${server.address().port}`);
}

const ownerUpdate = (account, auth) => ({
  account: 'eosio',
  name: 'updateauth',
  authorization: [{ actor: account, permission: 'owner' }],
  data: {
    account,
    permission: 'owner',
    parent: '',
    auth: { threshold: 1, keys: [], accounts: [], waits: [], ...auth },
  },
});
const burn = (account) => ownerUpdate(account, { keys: [{ key: BURNT, weight: 1 }] });

test('a burnt key, a wait beside a key, and code that cannot come are stopped with their reasons', async () => {
  const slow = `{threshold: 2, keys: [{key: ${DEV}, weight: 1}], waits: [{wait_sec: 10, weight: 1}]}`;
  const errors = await Promise.all([
    user.fails(`set account permission ben owner ${BURNT} -p ben@owner`),
    user.fails('set account permission ben owner', slow, '-p', 'ben@owner'),
    user.fails('create account eosio vault vault@eosio.code'),
  ]);
  expect(errors).toEqual([
    expect.stringMatching(/nothing was sent: .* ben@owner \(no private key exists for EOS1111/),
    expect.stringContaining('this chain takes no delayed transactions'),
    expect.stringContaining('there is no code on vault'),
  ]);
});

test('push transactions is guarded, also where only its transactions together lock an account out', async () => {
  const packed = (...actions) => user.json('push transaction -d --return-packed --force', JSON.stringify({ actions }));
  const under = (actor) => ({ accounts: [{ permission: { actor, permission: 'owner' }, weight: 1 }] });
  const [burnt, ...circle] = await Promise.all([
    packed(burn('ben')),
    packed(ownerUpdate('ben', under('cat'))),
    packed(ownerUpdate('cat', under('ben'))),
  ]);
  expect(await user.fails('push transactions', JSON.stringify([burnt]))).toMatch(/ben@owner.* --force/);
  expect(await user.fails('push transactions', JSON.stringify(circle))).toMatch(/cat@owner.* --force/);
  await user.succeeds('push transactions --force', JSON.stringify([burnt]));
  expect((await user.run('audit ben')).stdout).toMatch(/^lock-out ben@owner: .* no private key exists/);
});

test('a proposal is followed when it is made and executed in one transaction', async () => {
  const { actions } = await user.json('push transaction -d -s --force', JSON.stringify({ actions: [burn('cat')] }));
  const level = { actor: 'cat', permission: 'owner' };
  const header = { expiration: '2100-01-01T00:00:00', ref_block_num: 0, ref_block_prefix: 0, delay_sec: 0 };
  const rest = { max_net_usage_words: 0, max_cpu_usage_ms: 0, context_free_actions: [], transaction_extensions: [] };
  const msig = (name, data) => ({
    account: 'eosio.msig',
    name,
    authorization: [level],
    data: { proposer: 'cat', proposal_name: 'burn', ...data },
  });
  const propose = msig('propose', { requested: [level], trx: { ...header, ...rest, actions } });
  const all = [propose, msig('approve', { level }), msig('exec', { executer: 'cat' })];
  expect(await user.fails('push transaction', JSON.stringify({ actions: all }))).toMatch(/cat@owner.* --force/);
  const { status, stderr } = await user.run('push transaction', JSON.stringify({ actions: [propose] }));
  expect([status, stderr]).toEqual([0, expect.stringMatching(/if the proposal is executed, .* cat@owner/)]);
});

test('an account and a wait pass, a proposal does meet them, and explain advises no delay', async () => {
  const waits = [{ wait_sec: 1, weight: 1 }];
  const level = (actor, permission) => ({ actor, permission });
  const active = { threshold: 2, keys: [{ key: DEV, weight: 1 }], accounts: [], waits };
  const owner = { threshold: 2, keys: [], accounts: [{ permission: level('ann', 'active'), weight: 1 }], waits };
  await user.succeeds('create account eosio slow', JSON.stringify(owner), JSON.stringify(active));
  const by = (permission) => [
    { account: 'eosio.null', name: 'act', authorization: [level('slow', permission)], data: '' },
  ];
  const { stdout } = await user.run('explain', JSON.stringify({ actions: by('active') }));
  expect(stdout).toContain('wait-short');
  expect(stdout).not.toContain('--delay-sec');
  // The contract takes a proposal only if the requested approvals would authorize it.
  const proposal = JSON.stringify({ expiration: '2100-01-01T00:00:00', delay_sec: 1, actions: by('owner') });
  await user.succeeds('multisig propose_trx wait', JSON.stringify([level('ann', 'active')]), proposal, 'ann');
});

test('all of 120 dependants are checked', async () => {
  const error = await user.fails('set account permission ann spare NULL');
  expect(HEIRS.filter((name) => !error.includes(`${name}@owner`))).toEqual([]);
});

test.each([404, 503])(
  'a node that answers %i for dependants and limits is said to have gone unchecked',
  async (code) => {
    const gated = await behindGateway({ get_accounts_by_authorizers: code, get_consensus_parameters: 404 });
    const { status, stderr } = await gated.run('set account permission ann spare NULL -d');
    expect([status, stderr]).toEqual([0, expect.stringContaining('accounts that delegate to ann were not checked')]);
    expect(stderr).toContain("the chain's limits were not checked");
  },
);

test("who-can lists a proposal with a wait, and audit asks for the chain's depth", async () => {
  expect(await user.succeeds('who-can cat eosio.token transfer')).toContain(
    'anyone, through a multisig proposal with a delay of 10 s',
  );
  const shallow = await behindGateway({
    get_consensus_parameters: ({ chain_config }) => ({ chain_config: { ...chain_config, max_authority_depth: 1 } }),
  });
  expect((await shallow.run('audit heir1')).stdout).toContain('too-deep heir1@owner: ann@spare never counts');
});

test('a misspelled link is named by plan, set action permission and audit', async () => {
  const words =
    'eosio.token::trasnfer protects nothing: the ABI of eosio.token has no such action; the nearest name is transfer';
  user.write('link.yaml', fileOf({ ann: { ...onDevKey, spare: { factors: DEV, links: 'eosio.token::trasnfer' } } }));
  expect((await user.run('plan link.yaml')).stderr).toContain(words);
  expect((await user.run('set action permission ann eosio.token trasnfer spare')).stderr).toContain(words);
  expect((await user.run('audit ann')).stdout).toContain(`unknown-action ann@spare: the link of ${words}`);
});
