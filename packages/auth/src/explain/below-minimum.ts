import { type Action, formatLevel, nativeAction, type PermissionLevel } from '@oribi/protocol';
import { Draft } from '../draft.ts';
import { isAtLeast, levelOf, lineageOf } from '../rules/hierarchy.ts';
import { governingLink, isLinkable, minimumPermission } from '../rules/links.ts';
import { formatAction, hasOwnRule } from '../rules/names.ts';
import { leastSignable } from '../rules/reach.ts';
import type { AccountView, Permission } from '../view.ts';
import { AuthError } from './auth-error.ts';
import { makeFix } from './command.ts';
import type { Fix } from './explanation.ts';
import { listed } from './words.ts';

/** A fix is for a person to read. A transaction that needs more links than this gets none. */
const MAX_LINKS_IN_FIX = 8;

const sufficientFor = (view: AccountView, minimum: Permission): string[] =>
  lineageOf(view, minimum).map((permission) => formatLevel(levelOf(permission)));

export function describeBelowMinimum(
  view: AccountView,
  level: PermissionLevel,
  minimum: Permission,
  deed: string,
): string {
  return `${formatLevel(level)} may not ${deed}: that takes ${listed(sufficientFor(view, minimum), 'or')}`;
}

export function belowMinimumError(
  view: AccountView,
  level: PermissionLevel,
  minimum: Permission,
  action: Action,
  all: readonly Action[],
): AuthError {
  const message = describeBelowMinimum(view, level, minimum, `send ${formatAction(action.account, action.name)}`);
  return new AuthError('irrelevant_auth_exception', message, () => {
    const link = governingLink(view, level.actor, action.account, action.name);
    const reason = link
      ? `${level.actor} has linked ${formatAction(link.contract, link.action)} to ${link.requirement}`
      : `${level.actor} has linked this action to no permission, so it needs active`;
    const sufficient = listed(sufficientFor(view, minimum), 'or');
    const summary = `${reason}, and ${formatLevel(level)} is neither that nor its ancestor. Declare ${sufficient}`;
    return { cause: 'below-minimum', summary, tree: null, fix: linkFix(view, all) };
  });
}

/** The first declared level that is below its action's minimum. */
function findBelowMinimum(
  view: AccountView,
  actions: readonly Action[],
): { action: Action; level: PermissionLevel; minimum: Permission } | undefined {
  for (const action of actions) {
    for (const level of action.authorization) {
      const name = minimumPermission(view, level.actor, action.account, action.name);
      const minimum = name === undefined ? undefined : view.findPermission(level.actor, name);
      if (minimum && !isAtLeast(view, level, minimum)) return { action, level, minimum };
    }
  }
  return undefined;
}

/** Links each action to the permission that it declares, if such links make the whole transaction suit. */
function linkFix(view: AccountView, actions: readonly Action[]): Fix | null {
  if (actions.some(({ account, name }) => hasOwnRule(account, name))) return null;
  const draft = new Draft(view);
  const links = new Map<string, Action>();
  const grants: string[] = [];
  for (let found; (found = findBelowMinimum(draft, actions));) {
    const { action, level, minimum } = found;
    const { account: code, name: type } = action;
    const subject = `${formatAction(code, type)} for ${level.actor}`;
    const declared = view.findPermission(level.actor, level.permission);
    const signer = leastSignable(view, minimum);
    // The empty action name would link the whole contract.
    const canLink = type !== '' && view.hasAccount(code) && isLinkable(view, code, type);
    if (!declared || !signer || !canLink || links.has(subject) || links.size === MAX_LINKS_IN_FIX) return null;

    const link = nativeAction('linkauth', { account: level.actor, code, type, requirement: level.permission }, signer);
    draft.apply(link);
    links.set(subject, link);
    const [before, after] = [sufficientFor(view, minimum), sufficientFor(view, declared)];
    const gaining = after.filter((name) => !before.includes(name));
    const losing = before.filter((name) => !after.includes(name));
    const loss = losing.length ? `, and ${listed(losing)} no longer may` : '';
    grants.push(`whoever satisfies ${listed(gaining, 'or')} may send ${subject} with any data${loss}`);
  }
  return makeFix([...links.values()], grants.join('; '));
}
