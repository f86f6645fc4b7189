import { type Name, SYSTEM_ACCOUNT } from '@oribi/protocol';
import { deny } from '../explain/auth-error.ts';
import type { AccountView, Link } from '../view.ts';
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
