import { formatPublicKey, type Name, refuse } from '@oribi/protocol';
import { satisfies } from '../rules/checker.ts';
import { getPermission, levelOf, lineageOf } from '../rules/hierarchy.ts';
import { minimumPermission } from '../rules/links.ts';
import { reachOf } from '../rules/reach.ts';
import type { AccountView, Permission } from '../view.ts';
import { findKeySets, isWithin, type KeySet } from './key-sets.ts';

const MAX_KEY_SETS = 1000;

/** Who can authorize an action for an account, with no delay. */
export interface WhoCan {
  /** Each set can sign, and no part of it can. The smallest come first. */
  readonly key_sets: string[][];
  /** The contracts that can send it inline through an `eosio.code` grant. */
  readonly contracts: string[];
  /** There may be more sets than are listed. */
  readonly truncated: boolean;
}

export function requireAccount(view: AccountView, account: Name): void {
  if (!view.hasAccount(account)) refuse('account_query_exception', `there is no account ${account}`);
}

/** The permissions that may authorize the action, the least first. */
export function sufficientPermissions(
  view: AccountView,
  account: Name,
  contract: Name,
  action: Name,
): readonly Permission[] {
  requireAccount(view, account);
  const minimum = minimumPermission(view, account, contract, action);
  return minimum === undefined ? view.permissionsOf(account) : lineageOf(view, getPermission(view, account, minimum));
}

/** The same few keys recur in every set, and base58 is slow. */
function toText(sets: readonly KeySet[]): string[][] {
  const texts = new Map([...new Set(sets.flat())].map((key) => [key, formatPublicKey(key)]));
  return sets
    .map((set) => set.map((key) => texts.get(key)!).sort())
    .sort((a, b) => a.length - b.length || (a.join() < b.join() ? -1 : 1));
}

export function whoCan(view: AccountView, account: Name, contract: Name, action: Name): WhoCan {
  const levels = sufficientPermissions(view, account, contract, action).map(levelOf);
  let sets: KeySet[] = [];
  let isComplete = true;
  for (const level of levels) {
    const found = findKeySets(view, level, sets, MAX_KEY_SETS);
    const earlier = sets.filter((set) => !found.sets.some((other) => isWithin(other, set)));
    sets = [...earlier, ...found.sets];
    isComplete &&= found.isComplete;
  }
  const contracts = reachOf(view, levels)
    .grants.filter((grant) => levels.some((level) => satisfies(view, level, { levels: [grant] })))
    .map(({ actor }) => actor);
  return {
    key_sets: toText(sets).slice(0, MAX_KEY_SETS),
    contracts: contracts.sort(),
    truncated: !isComplete || sets.length > MAX_KEY_SETS,
  };
}
