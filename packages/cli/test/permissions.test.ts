import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startCluster } from '@oribi/cluster/testing/cluster';
import { DEV_PRIVATE_KEY, DEV_PUBLIC_KEY as DEV, formatPublicKey, PrivateKey, ZERO_CHECKSUM } from '@oribi/protocol';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT, User } from './support/user.ts';

const [A, B, C] = ['a', 'b', 'c'].map((seed) => formatPublicKey(PrivateKey.fromSeed(seed).publicKey));
const startChain = async () => new User((await startCluster(['--producers', 1, '--relays', 0])).url);
const yamlOf = (accounts) =>
  JSON.stringify({
    accounts: Object.fromEntries(Object.entries(accounts).map(([name, permissions]) => [name, { permissions }])),
  });
const onDevKey = { owner: DEV, active: DEV };
let user: User;

beforeAll(async () => {
  user = await startChain();
  const board = { threshold: 2, factors: [A, B, 'member@active'] };
  user.write(
    'start.yaml',
    yamlOf({
      game: onDevKey,
      member: { owner: C, active: C },
      fund: { owner: board, active: board, play: { factors: [A, 'game@eosio.code'], links: 'game::move' } },
      ann: { ...onDevKey, spare: DEV },
      heir: { owner: 'ann@spare', active: DEV },
    }),
  );
  await user.succeeds('apply start.yaml');
});

test('who-can gives the sets of keys and the contracts as JSON', async () => {
  expect(await user.json('who-can fund game move --json')).toEqual({
    key_sets: [[A], [B, C].sort()],
    contracts: ['game'],
    truncated: false,
  });
  expect(await user.fails('who-can nobody game move')).toBe('Error: there is no account nobody\n');
});

test('audit exits with 1 on a finding', async () => {
  const { status, stdout } = await user.run('audit fund --json');
  expect([status, JSON.parse(stdout).findings.map(({ kind }) => kind)]).toEqual([1, ['code-grant']]);
  expect(await user.json('audit game --json')).toEqual({ findings: [] });
});

describe('explain', () => {
  const explain = async (...args) => JSON.parse((await user.run('explain --json', ...args)).stdout);
  const actionBy = (actor) => ({
    account: 'game',
    name: 'move',
    authorization: [{ actor, permission: 'active' }],
    data: '',
  });
  const transactionBy = (actor) => JSON.stringify({ actions: [actionBy(actor)] });

  test('tries the keys at hand, or those given', async () => {
    expect(await explain(transactionBy('ann'))).toEqual({ authorized: true, signers: [DEV] });
    const { status, stdout } = await user.run('explain', transactionBy('fund'));
    expect([status, stdout]).toEqual([1, expect.stringContaining('✗ fund@active: 0 of 2')]);
    expect((await explain(transactionBy('fund'), '-k', A, '-k', C)).authorized).toBe(true);
  });

  test("judges a transaction's own signatures", async () => {
    const sign = (transaction, ...flags) => user.succeeds(`sign -k ${DEV_PRIVATE_KEY}`, transaction, ...flags);
    const signed = await sign(transactionBy('ann'));
    expect((await explain(signed)).authorized).toBe(true);
    expect((await explain(await sign(signed))).explanation.cause).toBe('repeated-signature');
    expect((await explain(await sign(transactionBy('ann'), '-c', ZERO_CHECKSUM))).explanation.cause).toBe(
      'wrong-chain',
    );
  });

  test("offers a command that a shell runs to the effect of the fix's actions", async () => {
    const auth = { threshold: 1, keys: [{ key: DEV, weight: 1 }], accounts: [], waits: [] };
    const native = (name, actor, data) => ({ ...actionBy(actor), account: 'eosio', name, data });
    const actions = [
      native('newaccount', 'eosio', { creator: 'eosio', name: 'newcomer', owner: auth, active: auth }),
      native('updateauth', 'ann', { account: 'ann', permission: 'play', parent: 'active', auth }),
      native('linkauth', 'ann', { account: 'ann', code: 'game', type: '', requirement: 'play' }),
      {
        ...actionBy('ann'),
        authorization: [
          { actor: 'ann', permission: 'play' },
          { actor: 'newcomer', permission: 'active' },
        ],
      },
    ];
    const { cause, fix } = (await explain(JSON.stringify({ actions }))).explanation;
    expect(cause).toBe('same-transaction');
    const shell = `oribi() { "$0" "$CLI" "$@"; }; ${fix.command}`;
    await promisify(execFile)('bash', ['-c', shell, process.execPath], {
      env: { ...user.env, CLI: join(ROOT, 'dist/oribi.cjs') },
    });
    expect((await explain(JSON.stringify({ actions: actions.slice(3) }))).authorized).toBe(true);
  });
});

describe('a lock-out', () => {
  test('stops a command until --force', async () => {
    const command = 'create account eosio vault eosio.null@active';
    expect(await user.fails(command)).toMatch(/nothing was sent: .* vault@owner.* --force/);
    await user.fails('get account vault');
    await user.succeeds(`${command} --force`);
  });

  test('is seen inside a multisig proposal, when that is executed', async () => {
    const levels = '[{actor: game, permission: owner}]';
    const accounts = [{ permission: { actor: 'game', permission: 'owner' }, weight: 1 }];
    const data = {
      account: 'game',
      permission: 'owner',
      parent: '',
      auth: { threshold: 1, keys: [], accounts, waits: [] },
    };
    await user.succeeds('multisig propose lock', levels, levels, 'eosio', 'updateauth', JSON.stringify(data), 'game');
    expect(await user.fails('multisig exec game lock game')).toMatch(/game@owner.* --force/);
  });

  test('is seen when it strikes an account that the command does not name', async () => {
    expect(await user.fails('set account permission ann spare NULL')).toContain('heir@owner');
    user.write('ann.yaml', yamlOf({ ann: onDevKey }));
    expect(await user.fails('apply ann.yaml')).toContain('heir@owner');
  });
});

test('apply sends nothing unless it can sign it all', async () => {
  user.write('both.yaml', yamlOf({ game: { ...onDevKey, extra: A }, member: onDevKey }));
  const before = await user.json('plan both.yaml --json');
  expect(await user.fails('apply both.yaml')).toContain('cannot sign for member@active, member@owner');
  expect(await user.json('plan both.yaml --json')).toEqual(before);
});

test('a pulled account is rebuilt on another testnet, where its stand-ins sign', async () => {
  await user.succeeds('pull fund -o fund.yaml');
  expect(await user.fails('pull fund -o fund.yaml')).toContain('does not overwrite');
  const other = await startChain();
  other.write('fund.yaml', user.read('fund.yaml'));
  await other.succeeds('apply fund.yaml --dev-keys');
  expect(await other.succeeds('plan fund.yaml --dev-keys')).toBe('The chain matches the file.\n');
  const { signatures } = await other.json('push action eosio reqauth [fund] -p fund -d');
  expect(signatures).toHaveLength(2);

  await other.succeeds(`set account permission eosio active ${A}`);
  expect(await other.fails('apply fund.yaml --dev-keys')).toContain('only for a testnet');
});
