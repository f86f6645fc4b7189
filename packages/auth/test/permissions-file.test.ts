import { decodeNative, DEV_PRIVATE_KEY, DEV_PUBLIC_KEY, formatLevel } from '@oribi/protocol';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { foreseeRefusal, planFile, pullDocument, readPermissionsFile, whoCan, withDevKeys } from '../src/index.ts';
import { A, after, B, C, chainWith, D, fileOf, G, H, keys, randomWebs } from './support.ts';

const GROUPS = { dex: { all: ['withdraw', 'buy', { trade: ['sell', { bids: ['buy'] }] }], risky: ['sell'] } };
const linksOf = (alice) =>
  Object.fromEntries(
    fileOf({ alice }, GROUPS).accounts[0].links.map(({ action, requirement }) => [action, requirement]),
  );
const linking = (...links) => ({ factors: A, links });

describe('groups', () => {
  it('become plain links, and the innermost wins', () => {
    expect(linksOf({ x: linking('dex/all') })).toEqual({ withdraw: 'x', buy: 'x', sell: 'x' });
    expect(linksOf({ x: linking('dex/all'), y: linking('dex/trade') })).toEqual({ withdraw: 'x', buy: 'y', sell: 'y' });
    expect(linksOf({ z: linking('dex/bids'), x: linking('dex/all') })).toEqual({ withdraw: 'x', buy: 'z', sell: 'x' });
  });

  it("give way to an action's own link", () => {
    expect(linksOf({ x: linking('dex/bids'), any: 'dex::buy' })).toEqual({ buy: 'eosio.any' });
  });

  it('must agree where neither lies in the other', () => {
    expect(() => linksOf({ x: linking('dex/trade'), y: linking('dex/risky') })).toThrow(
      'dex::sell would be linked to both x and y',
    );
  });
});

describe('a faulty file', () => {
  it.each([
    [{ active: { treshold: 2 } }, 'active.treshold: there is no such field here, only parent, threshold'],
    [{ active: { threshold: 3, factors: [A, B] } }, 'active: this authority is not valid: its weights add up to 2'],
    [{ active: { threshold: 'two', factors: A } }, 'active.threshold: expected a whole number'],
    [{ active: { factors: { [A]: 70000 } } }, 'from 0 to 65535'],
    [{ active: { threshold: '', factors: [A, B] } }, 'active.threshold: its value is missing'],
    [{ active: [A, 'bob'] }, 'active.1: "bob" is not a factor'],
    [{ active: [A, A] }, `${A} repeats`],
    [{ active: A.slice(0, -1) }, 'is not a public key'],
    [{ active: [] }, 'needs at least one factor'],
    [{ Trade: A }, 'Trade: "Trade" is not a name'],
    [{ 'eosio.code': A }, 'are the chain'],
    [{ x: { parent: 'y', factors: A } }, 'x: its parent, y, is not in the file'],
    [{ x: { parent: 'y', factors: A }, y: { parent: 'x', factors: A } }, 'form a loop'],
    [{ x: linking('dex') }, 'x.links.0: "dex" is not a link'],
    [{ x: linking('dex/trade') }, 'there is no group "dex/trade"'],
    [{ x: linking('eosio::linkauth') }, 'does not let eosio::linkauth be linked'],
  ])('is refused at the place: %j', (alice, words) => {
    expect(() => fileOf({ alice })).toThrow(words);
  });

  it('does not have its private key repeated', () => {
    expect(() => fileOf({ alice: { active: DEV_PRIVATE_KEY } })).toThrow(/^[^5]*this is a private key[^5]*$/);
    expect(() => fileOf({ alice: { active: { factors: { [DEV_PRIVATE_KEY]: 1 } } } })).toThrow(
      /^[^5]*this is a private key[^5]*$/,
    );
  });

  it('may not be empty, or leave out owner', () => {
    expect(() => readPermissionsFile(null)).toThrow('names no accounts');
    expect(() => readPermissionsFile({ accounts: { alice: { permissions: { active: A } } } })).toThrow(
      'needs the permission owner',
    );
  });
});

describe('a plan', () => {
  const outline = ({ transactions }) =>
    transactions.map((actions) => actions.map(({ name, authorization }) => `${name} ${formatLevel(authorization[0])}`));

  it('changes an account in one transaction that its old keys sign, with owner last', () => {
    const view = chainWith({ alice: { old: linking('dex::sell') } });
    const plan = planFile(view, fileOf({ alice: { owner: B, active: C, trade: linking('dex::buy') } }), keys(G, H));
    expect(outline(plan)).toEqual([
      [
        'updateauth alice@active',
        'linkauth alice@active',
        'unlinkauth alice@active',
        'deleteauth alice@active',
        'updateauth alice@active',
        'updateauth alice@owner',
      ],
    ]);
    expect(plan.differences).toContainEqual({ subject: 'permission alice@owner', before: H, after: B });
    expect(plan.differences).toContainEqual({ subject: 'link dex::sell of alice', before: 'old', after: null });
    expect(plan.unsigned).toEqual([]);
  });

  it('declares owner if only its key is at hand, and says what cannot be signed', () => {
    const [view, file] = [chainWith({ alice: {} }), fileOf({ alice: { active: A } })];
    expect(outline(planFile(view, file, keys(H)))).toEqual([['updateauth alice@owner']]);
    expect(planFile(view, file, keys(A)).unsigned).toEqual(['alice@active']);
  });

  it('creates a plain account with its final keys', () => {
    const [[action], ...rest] = planFile(chainWith({}), fileOf({ alice: { active: A } })).transactions;
    expect([decodeNative('newaccount', action.data).active.keys[0].key, rest]).toEqual([keys(A)[0], []]);
  });

  it('sees a lock-out coming', () => {
    expect(planFile(chainWith({ alice: {} }), fileOf({ alice: { owner: 'alice@owner' } })).lockOuts).toEqual(['alice']);
  });

  it('refuses what names something that will not exist', () => {
    const plan = (alice) => () => planFile(chainWith({ bob: { old: A } }), fileOf({ alice, bob: {} }));
    expect(plan({ active: 'nobody@active' })).toThrow('nobody@active, which does not exist');
    expect(plan({ active: 'bob@old' })).toThrow('bob@old, which does not exist');
    expect(plan({ x: linking('nobody::hi') })).toThrow('there is no account nobody');
    expect(plan({ creator: 'nobody' })).toThrow('alice cannot be created: there is no account nobody');
  });

  /** Sends each transaction through the rules, with every declared level taken as signed. */
  function carryOut(view, { transactions }) {
    return transactions.reduce((state, actions) => {
      expect(
        foreseeRefusal(state, actions, { levels: actions.flatMap(({ authorization }) => authorization) }),
      ).toBeUndefined();
      return after(state, actions);
    }, view);
  }

  it("builds any web with the creator's key alone, turns it into any other, and then has nothing to do", () => {
    const property = fc.property(randomWebs, randomWebs, (first, second) => {
      let view = chainWith({});
      expect(planFile(view, fileOf(first), keys(G)).unsigned).toEqual([]);
      for (const accounts of [first, second]) {
        view = carryOut(view, planFile(view, fileOf(accounts)));
        expect(pullDocument(view, 'ann')).toEqual(pullDocument(chainWith(accounts), 'ann'));
        expect(planFile(view, fileOf(accounts))).toEqual({
          differences: [],
          transactions: [],
          unsigned: [],
          lockOuts: [],
        });
        expect(planFile(view, readPermissionsFile(pullDocument(view, 'ann'))).transactions).toEqual([]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('rebuilds a pulled account on stand-in keys', () => {
    const mainnet = chainWith({
      alice: {
        owner: 'eosio@active',
        active: { threshold: 2, factors: [A, B, 'bob@active'] },
        x: linking('game::play'),
      },
      bob: { active: [D, DEV_PUBLIC_KEY] },
    });
    const pulled = readPermissionsFile(pullDocument(mainnet, 'alice'));
    expect(pulled.accounts.map(({ name }) => name)).toEqual(['alice', 'bob']);

    const { file, standIns } = withDevKeys(pulled, chainWith({}));
    const testnet = carryOut(chainWith({}), planFile(chainWith({}), file));
    const sets = whoCan(testnet, 'alice', 'token', 'transfer').key_sets;
    expect(sets.map((set) => set.length)).toEqual([1, 2, 2, 2, 2, 2]);
    expect(
      keys(...sets.slice(1).flat()).every((key) => [...standIns.values()].some(({ publicKey }) => publicKey === key)),
    ).toBe(true);
    expect(sets.flat()).toContain(DEV_PUBLIC_KEY);
    expect(sets.flat()).not.toContain(A);
  });
});
