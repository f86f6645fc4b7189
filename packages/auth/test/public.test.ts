import { formatModernPublicKey } from '@oribi/protocol';
import { expect, it } from 'vitest';
import * as auth from '../src/public.ts';
import { A, answerOf, B, C, chainWith, D, H, keys } from './support.ts';

const view = chainWith({
  alice: {
    active: { threshold: 2, factors: [A, 'bob@active'] },
    trade: { factors: D, links: 'dex::*' },
    any: 'token::open',
  },
  bob: { active: [B, 'alice@active'] },
});
const accounts = ['alice', 'bob'].map((name) => answerOf(view, name));
const actions = [
  {
    account: 'token',
    name: 'transfer',
    authorization: [{ actor: 'alice', permission: 'active' }],
    data: { memo: 'hi' },
  },
];

it('publishes only what is promised', () => {
  expect(Object.keys(auth).sort().join(' ')).toBe(
    'AuthError audit check drawExplanation explain loadAccounts requiredKeys walk whoCan',
  );
});

it('loads each account once, following delegations', async () => {
  const asked = [];
  const loaded = await auth.loadAccounts(['alice', 'nobody'], async (name) => (asked.push(name), answerOf(view, name)));
  expect([asked, loaded]).toEqual([['alice', 'nobody', 'bob'], accounts]);
});

it('gives up on delegations that never end', async () => {
  const endless = async (name) => {
    const next = (parseInt([...name].map((digit) => digit - 1).join(''), 5) + 1)
      .toString(5)
      .replace(/./g, (digit) => +digit + 1);
    return answerOf(chainWith({ [name]: { owner: `${next}@owner`, active: `${next}@owner` } }), name);
  };
  await expect(auth.loadAccounts(['1'], endless)).rejects.toThrow('1001 accounts or more, and the limit is 1000');
});

it('judges from get_account alone', () => {
  expect(auth.check(accounts, { actions, keys: [A, B] })).toBe(true);
  expect(auth.check(accounts, { actions, keys: [A] })).toBe(false);
  expect(auth.explain(accounts, { actions, keys: [A] }).cause).toBe('weight-short');
  expect(auth.whoCan(accounts, 'alice', 'dex', 'buy').key_sets).toEqual(expect.arrayContaining([[D], [H]]));
  expect(auth.audit(accounts, 'alice').map(({ kind }) => kind)).toEqual(['cycle', 'single-key', 'any-link']);
});

it('walks a permission whether or not it is satisfied', () => {
  expect(auth.walk(accounts, 'alice@active', { keys: [A] })).toMatchObject({ met: false, reached: 1, threshold: 2 });
  expect(auth.walk(accounts, 'alice@active', { keys: [A, B, C] })).toMatchObject({ met: true, reached: 2 });
});

it('gives required keys as the wallet spelled them', () => {
  const modern = formatModernPublicKey(keys(A)[0]);
  expect(auth.requiredKeys(accounts, { actions, keys: [C, modern, B] }).sort()).toEqual([B, modern]);
  expect(() => auth.requiredKeys(accounts, { actions, keys: [C] })).toThrow(auth.AuthError);
});

it('names the place of bad input', () => {
  expect(() => auth.check(accounts, { actions, keys: [A, 'EOS1'] })).toThrow('keys[1]: "EOS1" is not a public key');
  const update = { ...actions[0], account: 'eosio', name: 'updateauth' };
  expect(() => auth.check(accounts, { actions: [update], keys: [] })).toThrow(/actions\[0\]: .* give it as hex/);
  expect(() => auth.audit([{ code: 500 }], 'alice')).toThrow('this is not an answer of get_account: account_name');
});

it('refuses an answer whose parents form a loop', () => {
  const permissions = accounts[0].permissions.map((entry) =>
    entry.perm_name === 'active' ? { ...entry, parent: 'trade' } : entry,
  );
  expect(() => auth.audit([{ ...accounts[0], permissions }], 'alice')).toThrow('do not form a tree');
});
