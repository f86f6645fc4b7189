import { formatLevel, type Name, type PermissionLevel } from '@oribi/protocol';
import { AuthError, deny } from '../explain/auth-error.ts';
import { explainMissing } from '../explain/missing.ts';
import type { AccountView, Permission } from '../view.ts';

export const levelOf = ({ account, name }: Permission): PermissionLevel => ({ actor: account, permission: name });

export const isSameLevel = (left: PermissionLevel, right: PermissionLevel): boolean =>
  left.actor === right.actor && left.permission === right.permission;

/** A permission may be absent, but to ask for one with an empty name is an error. */
export function findPermission(view: AccountView, actor: Name, permission: Name): Permission | undefined {
  if (actor && permission) return view.findPermission(actor, permission);
  const text = formatLevel({ actor, permission });
  deny('invalid_permission', 'no-such-permission', `"${text}" is not a permission: it needs an account and a name`);
}

export function getPermission(view: AccountView, actor: Name, permission: Name): Permission {
  const found = findPermission(view, actor, permission);
  if (found) return found;
  const level = { actor, permission };
  throw new AuthError('permission_query_exception', `there is no permission ${formatLevel(level)}`, () =>
    explainMissing(view, level),
  );
}

export const parentOf = (view: AccountView, { account, parent }: Permission): Permission | undefined =>
  parent ? view.findPermission(account, parent) : undefined;

/** The permission, then its parent, and so on up to owner. */
export function lineageOf(view: AccountView, permission: Permission): Permission[] {
  const lineage: Permission[] = [];
  for (let step: Permission | undefined = permission; step; step = parentOf(view, step)) lineage.push(step);
  return lineage;
}

/** An ancestor may do all that its descendants may. nodeos: `permission_object::satisfies`. */
export function isAtLeast(view: AccountView, level: PermissionLevel, minimum: Permission): boolean {
  if (level.actor !== minimum.account) return false;
  return level.permission === minimum.name || lineageOf(view, minimum).some(({ name }) => name === level.permission);
}
