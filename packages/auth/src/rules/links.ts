import { type Name, refuse, SYSTEM_ACCOUNT } from '@oribi/protocol';
import { deny } from '../explain/auth-error.ts';
import type { AccountView, Link, Permission } from '../view.ts';
import { getPermission, lineageOf } from './hierarchy.ts';
import { ACTIVE, ANY_PERMISSION, formatAction, hasOwnRule, UNLINKABLE_ACTIONS } from './names.ts';

/** The action's own link, or else the link of its whole contract. */
export function governingLink(view: AccountView, account: Name, contract: Name, action: Name): Link | undefined {
  return view.findLink(account, contract, action) ?? view.findLink(account, contract, '');
}

/**
 * The least permission with which `account` may authorize the action; undefined if any will do.
 * nodeos: `authorization_manager::lookup_minimum_permission`.
 */
export function minimumPermission(view: AccountView, account: Name, contract: Name, action: Name): Name | undefined {
  if (hasOwnRule(contract, action)) {
    const message = `${formatAction(contract, action)} has no one minimum permission: that depends on what it changes`;
    deny('unlinkable_min_permission_action', 'unlinkable-action', message);
  }
  const requirement = governingLink(view, account, contract, action)?.requirement ?? ACTIVE;
  return requirement === ANY_PERMISSION ? undefined : requirement;
}

/** Until FIX_LINKAUTH_RESTRICTION, the ban on linking went by the action's name alone, in any contract. */
export function isLinkable(view: AccountView, contract: Name, action: Name): boolean {
  if (!UNLINKABLE_ACTIONS.has(action)) return true;
  return contract !== SYSTEM_ACCOUNT && view.hasFeature('FIX_LINKAUTH_RESTRICTION');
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
