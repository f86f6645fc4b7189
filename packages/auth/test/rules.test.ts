import { compareKeys, nativeAction, parseLevel, singleKeyAuthority, ZERO_CHECKSUM } from '@oribi/protocol';
import { describe, expect, it } from 'vitest';
import {
  checkAuthorization,
  checkInlineAuthorization,
  checkLevel,
  checkLink,
  isPlainNo,
  minimumPermission,
  requiredKeys,
} from '../src/index.ts';
import { A, B, C, call, chainWith, D, G, H, keys, refusalOf, signedBy, withFeatures } from './support.ts';

const verdict = (view, actions, provided, options) =>
  refusalOf(() => checkAuthorization(view, actions, provided, options))?.name ?? 'accepted';
const asAlice = [call('token::transfer', 'alice')];

describe('an authority', () => {
  it('is satisfied at its threshold, and not before or past it', () => {
    const view = chainWith({ alice: { active: { threshold: 2, factors: [A, B, C] } } });
    expect(verdict(view, asAlice, signedBy(A))).toBe('unsatisfied_authorization');
    expect(verdict(view, asAlice, signedBy(A, C))).toBe('accepted');
    expect(verdict(view, asAlice, signedBy(A, B, C))).toBe('tx_irrelevant_sig');
  });

  it('tries the heaviest factor first, and among equals waits, then keys, then accounts', () => {
    const view = chainWith({
      alice: { active: { factors: { [A]: 1, 'bob@active': 1, 'wait 60': 1, 'carol@active': 2 } } },
      bob: { active: B },
      carol: { active: C },
    });
    expect(requiredKeys(view, asAlice, keys(A, B, C), 60_000)).toEqual(keys(C));
    expect(requiredKeys(view, asAlice, keys(A, B), 60_000)).toEqual([]);
    expect(requiredKeys(view, asAlice, keys(A, B), 59_999)).toEqual(keys(A));
  });

  it('lists required keys once each, in the order of the chain', () => {
    const view = chainWith({ alice: { active: { threshold: 3, factors: [A, B, C] } } });
    expect(requiredKeys(view, [...asAlice, ...asAlice], keys(D, C, B, A), 0)).toEqual(keys(A, B, C).sort(compareKeys));
  });

  it('does not count the keys of a delegation that failed', () => {
    const view = chainWith({
      alice: { active: { factors: { 'bob@active': 2, [A]: 1 } } },
      bob: { active: { threshold: 2, factors: [B, C] } },
    });
    expect(verdict(view, asAlice, signedBy(A, B))).toBe('tx_irrelevant_sig');
  });

  it('does not count a key again when it reuses a verdict from inside a failed delegation', () => {
    const view = chainWith({
      alice: { active: ['bob@active', 'carol@active'] },
      bob: { active: { threshold: 2, factors: { 'carol@active': 1, [B]: 1 } } },
      carol: { active: C },
    });
    expect(verdict(view, asAlice, signedBy(C))).toBe('tx_irrelevant_sig');
  });

  it('is followed through six permissions, and no more', () => {
    const links = Object.fromEntries(
      [...'abcdef'].map((name, index) => [name, { active: `${'bcdefg'[index]}@active` }]),
    );
    const view = chainWith({ ...links, g: { active: A } });
    expect(verdict(view, [call('token::transfer', 'b')], signedBy(A))).toBe('accepted');
    expect(verdict(view, [call('token::transfer', 'a')], signedBy(A))).toBe('unsatisfied_authorization');
  });

  it('keeps the verdict of a permission that failed inside a cycle', () => {
    const view = chainWith({
      alice: { active: { threshold: 2, factors: ['bob@active', 'carol@active'] } },
      bob: { active: { factors: { 'carol@active': 2, [B]: 1 } } },
      carol: { active: 'bob@active' },
    });
    expect(verdict(view, [call('token::transfer', 'carol')], signedBy(B))).toBe('accepted');
    expect(verdict(view, asAlice, signedBy(B))).toBe('unsatisfied_authorization');
  });

  it('meets every wait at the longest delay, except when keys are picked', () => {
    const view = chainWith({ alice: { active: 'wait 4000000' } });
    const delayMs = view.maxDelaySec * 1000;
    expect(verdict(view, asAlice, { delayMs })).toBe('accepted');
    expect(verdict(view, asAlice, { delayMs: delayMs - 1 })).toBe('unsatisfied_authorization');
    expect(() => requiredKeys(view, asAlice, [], delayMs)).toThrow('alice@active');
  });

  it("takes a provided level with no permission name for all of its actor's", () => {
    const view = chainWith({ alice: { active: 'bob@owner' }, bob: {} });
    const check = (level) => refusalOf(() => checkLevel(view, parseLevel('alice'), { levels: [parseLevel(level)] }));
    expect(check('bob@')).toBeUndefined();
    expect(check('bob@active')?.name).toBe('unsatisfied_authorization');
  });
});

describe('the minimum permission', () => {
  const view = chainWith({
    alice: {
      trade: { factors: A, links: 'dex::*' },
      bid: { parent: 'trade', factors: B, links: 'dex::buy' },
      any: 'dex::ping',
    },
  });

  it('is the exact link, else the contract-wide one, else active', () => {
    const minimums = [
      ['dex', 'buy'],
      ['dex', 'sell'],
      ['token', 'transfer'],
      ['dex', 'ping'],
    ].map((action) => minimumPermission(view, 'alice', ...action));
    expect(minimums).toEqual(['bid', 'trade', 'active', undefined]);
  });

  it('lets ancestors act, with their own keys, and not descendants', () => {
    expect(verdict(view, [call('dex::buy', 'alice@owner')], signedBy(H))).toBe('accepted');
    expect(verdict(view, [call('dex::buy', 'alice@bid')], signedBy(H))).toBe('unsatisfied_authorization');
    expect(verdict(view, [call('dex::sell', 'alice@bid')], signedBy(B))).toBe('irrelevant_auth_exception');
    expect(verdict(view, [call('dex::ping', 'alice@bid')], signedBy(B))).toBe('accepted');
  });

  it('holds for a level that is already satisfied', () => {
    const alreadySatisfied = [parseLevel('alice@bid')];
    expect(verdict(view, [call('dex::buy', 'alice@bid')], {}, { alreadySatisfied })).toBe('accepted');
    expect(verdict(view, [call('dex::sell', 'alice@bid')], {}, { alreadySatisfied })).toBe('irrelevant_auth_exception');
  });

  it('fails a contract that asks about a missing permission, instead of telling it no', () => {
    const ask = (level) => refusalOf(() => checkAuthorization(view, [call('dex::sell', level)], {}));
    expect(['alice@bid', 'alice@', 'alice@gone'].map((level) => isPlainNo(ask(level)))).toEqual([true, true, false]);
  });
});

describe('the actions with rules of their own', () => {
  const view = chainWith({ alice: { trade: { factors: A, links: 'dex::buy' } } });
  const auth = singleKeyAuthority(keys(B)[0]);

  it.each([
    ['updateauth', { permission: 'trade', parent: 'active', auth }, true],
    ['updateauth', { permission: 'bid', parent: 'trade', auth }, true],
    ['updateauth', { permission: 'bid', parent: 'active', auth }, false],
    ['deleteauth', { permission: 'trade' }, true],
    ['deleteauth', { permission: 'active' }, false],
    ['linkauth', { code: 'dex', type: 'buy', requirement: 'owner' }, true],
    ['linkauth', { code: 'dex', type: 'sell', requirement: 'trade' }, false],
    ['unlinkauth', { code: 'dex', type: 'buy' }, true],
  ])('a child of active sends %s %j: %s', (kind, fields, isAllowed) => {
    const action = nativeAction(kind, { account: 'alice', ...fields }, parseLevel('alice@trade'));
    expect(verdict(view, [action], signedBy(A))).toBe(isAllowed ? 'accepted' : 'irrelevant_auth_exception');
  });

  it('bans their names in every contract until FIX_LINKAUTH_RESTRICTION', () => {
    const fields = { account: 'alice', code: 'dex', type: 'updateauth', requirement: 'trade' };
    const link = [nativeAction('linkauth', fields, parseLevel('alice'))];
    expect(verdict(view, link, signedBy(G))).toBe('accepted');
    const classic = withFeatures(view, { FIX_LINKAUTH_RESTRICTION: false });
    expect(verdict(classic, link, signedBy(G))).toBe('action_validate_exception');
  });

  it("links to another account's permission name until ONLY_LINK_TO_EXISTING_PERMISSION", () => {
    const fields = { account: 'alice', code: 'dex', type: 'sell', requirement: 'foreign' };
    const classic = withFeatures(view, { ONLY_LINK_TO_EXISTING_PERMISSION: false });
    expect(refusalOf(() => checkLink(classic, fields, () => true))).toBeUndefined();
    expect(refusalOf(() => checkLink(view, fields, () => true))?.name).toBe('permission_query_exception');
  });

  it('credits canceldelay, and it alone, with the delay of what it cancels', () => {
    const waiting = chainWith({ alice: { active: { threshold: 2, factors: [A, 'wait 60'] } } });
    const level = parseLevel('alice');
    const cancel = nativeAction('canceldelay', { canceling_auth: level, trx_id: ZERO_CHECKSUM }, level);
    const findDelayed = () => ({ transaction: { actions: asAlice }, delayMs: 60_000 });
    expect(verdict(waiting, [cancel], signedBy(A), { findDelayed })).toBe('accepted');
    expect(verdict(waiting, [cancel, ...asAlice], signedBy(A), { findDelayed })).toBe('unsatisfied_authorization');
    expect(verdict(waiting, [cancel], signedBy(A))).toBe('tx_not_found');
  });
});

it('an inline action passes only on the grant to its own sender', () => {
  const view = chainWith({ alice: { active: [A, 'dex@eosio.code'] } });
  expect(refusalOf(() => checkInlineAuthorization(view, 'dex', asAlice[0]))).toBeUndefined();
  expect(refusalOf(() => checkInlineAuthorization(view, 'token', asAlice[0]))?.name).toBe('unsatisfied_authorization');
});
