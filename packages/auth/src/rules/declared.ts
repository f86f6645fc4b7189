import { type Action, type ErrorName, formatLevel, type Name, type PermissionLevel } from '@oribi/protocol';
import { AuthError, deny, plainExplanation } from '../explain/auth-error.ts';
import type { Explanation } from '../explain/explanation.ts';
import { explainMissingDeclared } from '../explain/missing.ts';
import { listed } from '../explain/words.ts';
import type { AccountView } from '../view.ts';
import { findPermission } from './hierarchy.ts';
import { formatAction } from './names.ts';

/** Each account and permission that the action declares must exist. */
export function checkDeclaredExist(view: AccountView, action: Action, errorName: ErrorName): void {
  for (const level of action.authorization) {
    if (view.findPermission(level.actor, level.permission)) continue;
    // An empty permission name has an error of its own, but only on an account that exists.
    if (view.hasAccount(level.actor)) findPermission(view, level.actor, level.permission);
    const message = `${formatAction(action.account, action.name)} declares ${formatLevel(level)}, which does not exist`;
    throw new AuthError(errorName, message, () => explainMissingDeclared(view, level));
  }
}

/** No signature vouches for an action of these kinds. */
export function checkNothingDeclared(action: Action, kind: 'context-free' | 'read-only', errorName: ErrorName): void {
  if (action.authorization.length === 0) return;
  const subject = formatAction(action.account, action.name);
  deny(errorName, 'too-many-declared', `${subject} is ${kind}, so it cannot declare an authorization`);
}

/** A transaction ends by marking each declared permission as used, so each must outlive it. */
export function refuseDeletedDeclared(level: PermissionLevel): never {
  const message = `the transaction deletes ${formatLevel(level)}, which it also declares: declare its parent instead`;
  deny('permission_query_exception', 'permission-in-use', message);
}

/** A contract's `require_auth`, or with a permission its `require_auth2`, for which no ancestor will do. */
export function requireDeclared(
  view: AccountView,
  action: Action,
  receiver: Name,
  actor: Name,
  permission?: Name,
): void {
  for (const level of action.authorization) {
    if (level.actor === actor && (permission === undefined || level.permission === permission)) return;
  }
  // Clients match on this wording.
  const message = `missing authority of ${actor}${permission === undefined ? '' : `/${permission}`}`;
  throw new AuthError('missing_auth_exception', message, () =>
    explainNotDeclared(view, action, receiver, actor, permission),
  );
}

function explainNotDeclared(
  view: AccountView,
  action: Action,
  receiver: Name,
  actor: Name,
  permission?: Name,
): Explanation {
  const wanted = permission === undefined ? `a permission of ${actor}` : `exactly ${actor}@${permission}`;
  const declared = action.authorization.length ? `only ${listed(action.authorization.map(formatLevel))}` : 'none';
  const advice = view.hasAccount(actor)
    ? `Add ${actor}@${permission ?? 'active'} to the action's authorization; a signature alone is not enough`
    : `There is no account ${actor}`;
  const subject = formatAction(action.account, action.name);
  return plainExplanation(
    'not-declared',
    `${receiver} requires ${wanted}, and ${subject} declares ${declared}. ${advice}`,
  );
}
