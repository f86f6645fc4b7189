import { nativeAction, parseLevel } from '@oribi/protocol';
import { describe, expect, it } from 'vitest';
import { audit, findLockOuts } from '../src/index.ts';
import { A, B, C, chainWith, D, E, F, G } from './support.ts';

const twoOf = (...factors) => ({ threshold: 2, factors });
const ladder = Object.fromEntries([...'abcde'].map((name, index) => [name, { active: `${'bcdef'[index]}@active` }]));

describe('an audit', () => {
  it('finds nothing in plain keys, or in a multisig under a multisig', () => {
    expect(audit(chainWith({ alice: {} }), 'alice')).toEqual([]);
    expect(audit(chainWith({ alice: { owner: twoOf(A, B), active: twoOf(A, B, C) } }), 'alice')).toEqual([]);
  });

  it.each([
    ['lock-out', { alice: { owner: 'bob@active' }, bob: { active: 'bob@active' } }, 'alice@owner', 'no parent'],
    ['no-key-needed', { alice: { active: [A, 'wait 60'] } }, 'alice@active', 'anyone can'],
    ['cycle', { alice: { active: [A, 'bob@active'] }, bob: { active: 'alice@active' } }, 'alice@active', 'bob@active'],
    ['missing-factor', { alice: { active: [A, 'bob@gone'] }, bob: {} }, 'alice@active', 'names bob@gone'],
    ['too-deep', { alice: { active: [A, 'a@active'] }, ...ladder, f: {} }, 'alice@active', 'f@active never counts'],
    ['single-key', { alice: { owner: D, active: twoOf(A, B) } }, 'alice@active', `${D} alone satisfies alice@owner`],
    [
      'single-key',
      {
        alice: { owner: twoOf('bob@active', 'eve@active') },
        bob: { owner: E, active: A },
        eve: { owner: F, active: A },
      },
      'alice@owner',
      `${A} alone satisfies alice@owner`,
    ],
    [
      'single-key',
      {
        alice: { owner: twoOf('bob@active', 'eve@active') },
        bob: { owner: E, active: A },
        eve: { owner: E, active: B },
      },
      'alice@owner',
      `${E} alone can rewrite`,
    ],
    ['any-link', { alice: { any: 'dex::*' } }, 'alice@eosio.any', 'dex::*'],
    [
      'code-grant',
      { alice: { trade: { factors: 'dex@eosio.code', links: 'token::transfer' } }, dex: { owner: G } },
      'alice@trade',
      `may send token::transfer as alice, and change alice@trade and what lies under it. Its code can be replaced by ${G}`,
    ],
  ])('finds %s', (kind, accounts, permission, words) => {
    expect(audit(chainWith(accounts), 'alice')).toEqual([
      { kind, permission, message: expect.stringContaining(words) },
    ]);
  });
});

describe('a lock-out', () => {
  const view = chainWith({ alice: { spare: A }, bob: { owner: 'alice@spare' }, lost: { owner: 'lost@owner' } });
  const ACCOUNTS = ['alice', 'bob', 'lost'];
  function ownerBecomes(threshold, ...levels) {
    const accounts = levels.map((level) => ({ permission: parseLevel(level), weight: 1 }));
    const auth = { threshold, keys: [], accounts, waits: [] };
    return findLockOuts(
      view,
      [nativeAction('updateauth', { account: 'alice', permission: 'owner', parent: '', auth })],
      ACCOUNTS,
    );
  }

  it('is an owner that nothing would satisfy', () => {
    expect(ownerBecomes(1, 'alice@owner')).toEqual(['alice']);
    expect(ownerBecomes(2, 'alice@active', 'dex@eosio.code')).toEqual(['alice']);
  });

  it('is not an owner that keys or a contract would satisfy', () => {
    expect(ownerBecomes(1, 'alice@active')).toEqual([]);
    expect(ownerBecomes(1, 'dex@eosio.code')).toEqual([]);
  });

  it('can strike another account', () => {
    expect(
      findLockOuts(view, [nativeAction('deleteauth', { account: 'alice', permission: 'spare' })], ACCOUNTS),
    ).toEqual(['bob']);
  });
});
