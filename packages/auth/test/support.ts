import {
  actionFromJson,
  authorityToJson,
  formatPublicKey,
  NO_BYTES,
  parseLevel,
  parsePublicKey,
  PrivateKey,
} from '@oribi/protocol';
import fc from 'fast-check';
import { viewOf } from '../src/accounts/snapshot.ts';
import { Draft } from '../src/draft.ts';
import { AuthError, readPermissionsFile } from '../src/index.ts';

export const SECRETS = Object.fromEntries([...'ABCDEFGH'].map((label) => [label, PrivateKey.fromSeed(label)]));
export const { A, B, C, D, E, F, G, H } = Object.fromEntries(
  Object.entries(SECRETS).map(([label, secret]) => [label, formatPublicKey(secret.publicKey)]),
);

export const keys = (...texts) => texts.map(parsePublicKey);
export const signedBy = (...texts) => ({ keys: keys(...texts) });

/** Each account is its permissions as a permissions file writes them. Owner is on H and active on G unless given. */
export function fileOf(accounts, groups = {}) {
  const entries = Object.entries(accounts).map(([name, { any, creator, ...permissions }]) => [
    name,
    { creator, any, permissions: { owner: H, active: G, ...permissions } },
  ]);
  return readPermissionsFile({ groups, accounts: Object.fromEntries(entries) });
}

export const chainWith = (accounts, facts?) =>
  viewOf(fileOf({ eosio: {}, token: {}, dex: {}, ...accounts }).accounts, facts);

export function withFeatures(view, features) {
  const draft = new Draft(view);
  draft.hasFeature = (feature) => features[feature] ?? view.hasFeature(feature);
  return draft;
}

export function call(subject, ...levels) {
  const [account, name] = subject.split('::');
  return { account, name, authorization: levels.map(parseLevel), data: NO_BYTES };
}

export function refusalOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof AuthError) return error;
    throw error;
  }
  return undefined;
}

export function after(view, actions) {
  const draft = new Draft(view);
  for (const action of actions) draft.apply(typeof action.data === 'string' ? actionFromJson(action) : action);
  return draft;
}

/** What `get_account` would answer. */
export function answerOf(view, account) {
  const linked = (permission) =>
    view
      .linksOf(account)
      .filter(({ requirement }) => requirement === permission)
      .map(({ contract, action }) => ({ account: contract, ...(action && { action }) }));
  if (!view.hasAccount(account)) return undefined;
  return {
    account_name: account,
    permissions: view.permissionsOf(account).map(({ name, parent, authority }) => ({
      perm_name: name,
      parent,
      required_auth: authorityToJson(authority),
      linked_actions: linked(name),
    })),
    eosio_any_linked_actions: linked('eosio.any'),
  };
}

export const WEB_ACCOUNTS = ['ann', 'ben', 'cat'];
export const WEB_KEYS = [A, B, C, D, E, F];
const WEB_PERMISSIONS = ['owner', 'active', 'one', 'two'];

/** Random accounts that delegate to each other, with cycles, waits, code grants and links. */
export const randomWebs = fc.tuple(...WEB_ACCOUNTS.map(() => fc.subarray(['one', 'two']))).chain((extras) => {
  const names = extras.map((extra) => ['owner', 'active', ...extra]);
  const levels = WEB_ACCOUNTS.flatMap((account, index) => names[index].map((name) => `${account}@${name}`));
  const factor = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...WEB_KEYS) },
    { weight: 5, arbitrary: fc.constantFrom(...levels) },
    { weight: 1, arbitrary: fc.constantFrom('wait 60', 'ann@eosio.code', 'ben@eosio.code') },
  );
  const authority = fc
    .tuple(fc.dictionary(factor, fc.integer({ min: 1, max: 3 }), { minKeys: 1, maxKeys: 4 }), fc.nat(11))
    .map(([factors, pick]) => ({ factors, threshold: 1 + (pick % Object.values(factors).reduce((a, b) => a + b)) }));
  const accountOf = (own) =>
    fc
      .tuple(
        fc.array(fc.tuple(authority, fc.nat(5)), { minLength: own.length, maxLength: own.length }),
        fc.dictionary(fc.constantFrom('dex::*', 'dex::buy', 'dex::sell'), fc.constantFrom(...own, 'any')),
      )
      .map(([parts, links]) => {
        const linksTo = (name) => Object.keys(links).filter((subject) => links[subject] === name);
        const permissions = own.map((name, index) => {
          const parent = WEB_PERMISSIONS.indexOf(name) < 2 ? undefined : own[parts[index][1] % index];
          return [name, { ...parts[index][0], parent, links: linksTo(name) }];
        });
        return { ...Object.fromEntries(permissions), any: linksTo('any') };
      });
  return fc.record(Object.fromEntries(WEB_ACCOUNTS.map((account, index) => [account, accountOf(names[index])])));
});
