import {
  formatPublicKey,
  nativeAction,
  NO_BYTES,
  PrivateKey,
  publicKeyOfPoint,
  singleKeyAuthority,
  webAuthnKey,
} from '@oribi/protocol';
import { describe, expect, it } from 'vitest';
import { Draft } from '../src/draft.ts';
import { askChainFacts, audit, findLockOuts, planFile, whoCan, withDevKeys } from '../src/index.ts';
import * as library from '../src/public.ts';
import { A, answerOf, B, call, chainWith, fileOf, G, H, keys } from './support.ts';

const BURNT = 'EOS1111111111111111111111111111111114T1Anm';
const NO_DELAYS = { features: ['DISABLE_DEFERRED_TRXS_STAGE_1'] };
const twoOf = (...factors) => ({ threshold: 2, factors });
const point = (first, last) => Uint8Array.of(first, ...Array(31).fill(0), last);
const webAuthn = (presence) => formatPublicKey(webAuthnKey(point(2, 5), presence, Uint8Array.of(97)));
const kindsIn = (view, account = 'alice') => audit(view, account).map(({ kind }) => kind);

describe('an owner', () => {
  const others = {
    bob: { low: B },
    ash: { owner: BURNT, active: BURNT },
    slow: { active: twoOf(A, 'wait 10') },
    bot: { active: 'dex@eosio.code' },
  };
  function isLockedOut(owner, facts) {
    const [before, wanted] = [chainWith({ ...others, alice: {} }, facts), { ...others, alice: { owner } }];
    const isStopped = planFile(before, fileOf({ alice: { owner } })).lockOuts.includes('alice');
    expect(kindsIn(chainWith(wanted, facts)).includes('lock-out')).toBe(isStopped);
    return isStopped;
  }

  it.each([
    ['the key of zeros', BURNT, {}],
    ['a K1 key that is off the curve', formatPublicKey(publicKeyOfPoint('K1', point(2, 5))), {}],
    ['an R1 key that is off the curve', formatPublicKey(publicKeyOfPoint('R1', point(2, 1))), {}],
    ['a WebAuthn key with a presence that no device shows', webAuthn(3), {}],
    ['a good key and a burnt one', twoOf(A, BURNT), {}],
    ['a burnt account', 'ash@active', {}],
    ['a key and a wait, with no delays', twoOf(A, 'wait 10'), NO_DELAYS],
    ['code and a wait, with no delays', twoOf('dex@eosio.code', 'wait 10'), NO_DELAYS],
    ['an account that needs a key and a wait', twoOf('slow@active', 'wait 10'), NO_DELAYS],
    ['a burnt account and a wait', twoOf('ash@active', 'wait 10'), NO_DELAYS],
    ['an account and a wait, with no multisig', twoOf('bob@active', 'wait 10'), { ...NO_DELAYS, hasMultisig: false }],
    ['a key and an account that only code satisfies', twoOf(A, 'bot@active'), {}],
    ['code that is not there and cannot be set', 'ash@eosio.code', { codeless: ['ash'] }],
    ["a key past the chain's own depth", 'bob@active', { maxAuthorityDepth: 1 }],
  ])('is locked out by %s', (_, owner, facts) => expect(isLockedOut(owner, facts)).toBe(true));

  it.each([
    ['an R1 key', formatPublicKey(publicKeyOfPoint('R1', point(2, 5))), {}],
    ['a WebAuthn key', webAuthn(2), {}],
    ['a good key or a burnt one', [A, BURNT], {}],
    ['a key and a wait, with delays', twoOf(A, 'wait 10'), {}],
    ['an account and a wait, with no delays', twoOf('bob@active', 'wait 10'), NO_DELAYS],
    ['a low permission and a wait', twoOf('bob@low', 'wait 10'), NO_DELAYS],
    ['the approvals of a person and of a contract', twoOf('bob@active', 'bot@active'), {}],
    ['code that someone can still set', 'dex@eosio.code', { codeless: ['dex'] }],
    ['the code of a burnt account', 'ash@eosio.code', {}],
  ])('is not locked out by %s', (_, owner, facts) => expect(isLockedOut(owner, facts)).toBe(false));

  const burn = nativeAction('updateauth', {
    account: 'alice',
    permission: 'owner',
    parent: '',
    auth: singleKeyAuthority(keys(BURNT)[0]),
  });

  it('is checked though another action cannot be rehearsed', () => {
    const unlink = nativeAction('unlinkauth', { account: 'alice', code: 'dex', type: 'buy' });
    expect(findLockOuts(chainWith({ alice: {} }), [unlink, burn], ['alice'])).toEqual(['alice']);
    expect(findLockOuts(chainWith({}), [call('dex::signup'), burn], ['alice'])).toEqual(['alice']);
  });

  it('is locked out when the code that it rests on is cleared', () => {
    const view = chainWith({ alice: { owner: 'alice@eosio.code', active: 'alice@eosio.code' } });
    const setcode = (code) => nativeAction('setcode', { account: 'alice', vmtype: 0, vmversion: 0, code });
    expect(findLockOuts(view, [setcode(NO_BYTES)], ['alice'])).toEqual(['alice']);
    expect(findLockOuts(view, [setcode(NO_BYTES), setcode(Uint8Array.of(0))], ['alice'])).toEqual([]);
  });

  it('gets no stand-in for a burnt key', () => {
    const { standIns } = withDevKeys(fileOf({ alice: { owner: BURNT } }), chainWith({}));
    expect([...standIns.keys()]).toEqual(keys(G));
  });
});

describe('who can', () => {
  const ask = (active, facts) => whoCan(chainWith({ alice: { active }, bob: {} }, facts), 'alice', 'dex', 'buy');
  const path = (through, more = {}) => ({ wait_sec: 10, through, keys: [], approvals: [], ...more });

  it('lists the paths through a wait that the chain leaves open', () => {
    expect(ask([A, 'wait 10'], {}).delayed).toEqual([path('delay')]);
    expect(ask([A, 'wait 10'], NO_DELAYS).delayed).toEqual([path('proposal')]);
    expect(ask([A, 'wait 10'], { ...NO_DELAYS, hasMultisig: false }).delayed).toBeUndefined();
    const mixed = twoOf(A, 'bob@active', 'dex@eosio.code', 'wait 10');
    expect(ask(mixed, NO_DELAYS).delayed).toEqual([path('proposal', { approvals: ['bob@active'] })]);
    expect(ask(mixed, {}).delayed).toEqual([
      ...[A, G].sort().map((key) => path('delay', { keys: [key] })),
      path('delay', { contract: 'dex' }),
    ]);
  });

  it("cuts a wait to the chain's longest delay", () => {
    expect(ask([A, 'wait 10'], { maxDelaySec: 4 }).delayed).toEqual([path('delay', { wait_sec: 4 })]);
    expect(ask(twoOf(A, 'wait 10'), { ...NO_DELAYS, maxDelaySec: 0 }).key_sets).toContainEqual([A]);
  });

  it('lists no key that nobody has', () => expect(ask(BURNT, {}).key_sets).toEqual([[H]]));

  it("follows the chain's depth, in the library too", () => {
    const view = chainWith({ alice: { active: 'bob@active' }, bob: {} });
    const accounts = ['alice', 'bob'].map((name) => answerOf(view, name));
    expect(library.whoCan(accounts, 'alice', 'dex', 'buy').key_sets).toContainEqual([G]);
    expect(library.whoCan(accounts, 'alice', 'dex', 'buy', { maxAuthorityDepth: 1 }).key_sets).toEqual([[H]]);
  });
});

describe('an audit', () => {
  it('finds a factor that is dead in a permission that lives', () => {
    expect(kindsIn(chainWith({ alice: { active: [A, BURNT] } }))).toEqual(['dead-factor']);
    expect(kindsIn(chainWith({ alice: { active: [A, 'ash@owner'] }, ash: { owner: BURNT } }))).toEqual(['dead-factor']);
    const owner = twoOf(A, B, 'wait 10');
    expect(kindsIn(chainWith({ alice: { owner } }, NO_DELAYS))).toEqual(['dead-factor']);
    expect(kindsIn(chainWith({ alice: { owner } }))).toEqual([]);
  });

  it('says that anyone can act only where a wait can be met', () => {
    const accounts = { alice: { active: [A, 'wait 10'] } };
    expect(audit(chainWith(accounts, NO_DELAYS), 'alice')[0].message).toContain('anyone can, through a multisig');
    expect(kindsIn(chainWith(accounts, { ...NO_DELAYS, hasMultisig: false }))).toEqual(['dead-factor']);
  });

  it('finds a link to an action that the ABI lacks', () => {
    const links = ['token::trasnfer', 'token::open', 'token::*', 'eosio::setcode'];
    const contracts = [
      { account: 'token', actions: ['open', 'transfer'] },
      { account: 'eosio', actions: [] },
    ];
    expect(audit(chainWith({ alice: { pay: { factors: A, links } } }, { contracts }), 'alice')).toEqual([
      { kind: 'unknown-action', permission: 'alice@pay', message: expect.stringMatching(/trasnfer .* is transfer$/) },
    ]);
  });

  it('looks each permission up only a few times in 5 layers of 50 accounts', () => {
    const letters = 'abcdefghij';
    const layer = (depth) =>
      Array.from({ length: 50 }, (_, n) => `l${depth}${letters[n % 10]}${letters[Math.floor(n / 10)]}`);
    const keyOf = (name) => formatPublicKey(PrivateKey.fromSeed(name).publicKey);
    const twoIn = (depth) => twoOf(...layer(depth).map((name) => `${name}@active`));
    const members = [1, 2, 3, 4, 5].flatMap((depth) =>
      layer(depth).map((name) => [name, { owner: H, active: depth < 5 ? twoIn(depth + 1) : keyOf(name) }]),
    );
    const chain = chainWith({ alice: { owner: twoIn(1), active: twoIn(1) }, ...Object.fromEntries(members) });
    const view = new Draft(chain);
    let lookUps = 0;
    view.findPermission = (account, name) => (lookUps++, chain.findPermission(account, name));
    expect(kindsIn(view)).toEqual(['single-key', 'single-key']);
    expect(lookUps).toBeLessThan(100_000);
  });
});

it('names each fact that a node would not tell, and reads features page by page', async () => {
  const page = (value, more?) => ({
    activated_protocol_features: [{ specification: [{ name: 'builtin_feature_codename', value }] }],
    more,
  });
  const ask = async (route, { lower_bound }) => {
    if (route === 'get_activated_protocol_features') return lower_bound ? page('SECOND') : page('FIRST', 1);
    if (route === 'get_account') return undefined;
    throw new Error('busy');
  };
  const link = { account: 'alice', contract: 'dex', action: 'buy', requirement: 'active' };
  const { facts, unchecked } = await askChainFacts(ask, [], [link]);
  expect(facts).toMatchObject({ features: ['FIRST', 'SECOND'], hasMultisig: false });
  expect(unchecked).toEqual([
    'the action names in links to dex were not checked: busy',
    expect.stringMatching(/limits were not checked, so a depth of 6 .*: busy/),
  ]);
});
