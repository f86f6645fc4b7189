import { formatPublicKey, PrivateKey } from '@oribi/protocol';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkAuthorization, checkInlineAuthorization, whoCan } from '../src/index.ts';
import { A, B, C, call, chainWith, D, H, randomWebs, refusalOf, signedBy, WEB_ACCOUNTS, WEB_KEYS } from './support.ts';

const spelled = (sets) => sets.map((set) => set.toSorted().join()).sort();

it('lists the smallest sets first, and the contracts', () => {
  const view = chainWith({
    alice: {
      active: { threshold: 2, factors: { [A]: 1, [B]: 1, [C]: 1, 'dex@eosio.code': 2, 'token@eosio.code': 1 } },
      trade: D,
    },
  });
  const answer = whoCan(view, 'alice', 'token', 'transfer');
  expect(answer).toMatchObject({ contracts: ['dex'], truncated: false });
  expect(answer.key_sets[0]).toEqual([H]);
  expect(spelled(answer.key_sets)).toEqual(spelled([[H], [A, B], [A, C], [B, C]]));
});

it('agrees with trying every set of keys and every contract, in random webs', () => {
  const subsets = WEB_KEYS.reduce((sets, key) => sets.flatMap((set) => [set, [...set, key]]), [[]]);
  const signatures = new Map(subsets.map((set) => [set, signedBy(...set)]));
  let [severalKeys, withWaits] = [0, 0];
  const property = fc.property(randomWebs, (accounts) => {
    const view = chainWith(accounts);
    const actions = view.permissionsOf('ann').map(({ name }) => call('dex::buy', `ann@${name}`));
    const passes = (check) => actions.some((action) => !refusalOf(() => check(action)));
    const accepted = subsets.filter((set) =>
      passes((action) => checkAuthorization(view, [action], signatures.get(set))),
    );
    const smallest = accepted.filter(
      (set) => !accepted.some((part) => part !== set && part.every((key) => set.includes(key))),
    );
    const contracts = WEB_ACCOUNTS.filter((sender) =>
      passes((action) => checkInlineAuthorization(view, sender, action)),
    );

    const waiting = subsets.filter((set) =>
      passes((action) => checkAuthorization(view, [action], { ...signatures.get(set), delayMs: 60_000 })),
    );
    const hasPartIn = (sets, set) => sets.some((part) => part.every((key) => set.includes(key)));
    const smallestWaiting = waiting.filter(
      (set) =>
        !hasPartIn(accepted, set) &&
        !hasPartIn(
          waiting.filter((other) => other !== set),
          set,
        ),
    );

    const { delayed = [], ...answer } = whoCan(view, 'ann', 'dex', 'buy');
    expect(spelled(delayed.filter((path) => !path.contract).map((path) => path.keys))).toEqual(
      spelled(smallestWaiting),
    );
    if (smallestWaiting.length > 0) withWaits++;
    expect({ ...answer, key_sets: spelled(answer.key_sets) }).toEqual({
      key_sets: spelled(smallest),
      contracts,
      truncated: false,
    });
    if (smallest.some((set) => set.length > 1)) severalKeys++;
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(severalKeys).toBeGreaterThan(30);
  expect(withWaits).toBeGreaterThan(5);
});

it('stops at 1,000 sets for 15 of 21 accounts of 2 of 3 keys, and still shows a single key', () => {
  const key = (seed) => formatPublicKey(PrivateKey.fromSeed(seed).publicKey);
  const names = [...'abcdefghijklmnopqrstu'];
  const members = names.map((name) => [
    name,
    { active: { threshold: 2, factors: [1, 2, 3].map((n) => key(name + n)) } },
  ]);
  const board = { threshold: 15, factors: names.map((name) => `${name}@active`) };
  const view = chainWith({ ...Object.fromEntries(members), alice: { active: board } });
  const { key_sets: sets, truncated } = whoCan(view, 'alice', 'token', 'transfer');
  expect([sets.length, new Set(spelled(sets)).size, truncated]).toEqual([1000, 1000, true]);
  expect(sets.map((set) => set.length)).toEqual([1, ...Array(999).fill(30)]);
});

it('refuses an unknown account, and an action that has no minimum', () => {
  expect(() => whoCan(chainWith({}), 'alice', 'dex', 'buy')).toThrow('there is no account alice');
  expect(() => whoCan(chainWith({ alice: {} }), 'alice', 'eosio', 'updateauth')).toThrow('depends on what it changes');
});
