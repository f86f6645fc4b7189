import type { PermissionLevel, PublicKey } from '@oribi/protocol';
import { satisfies } from '../rules/checker.ts';
import { levelOf, parentOf } from '../rules/hierarchy.ts';
import type { AccountView, Permission } from '../view.ts';

/** The permission, and all that it hangs on: its factors and its parent, then theirs. */
function dependenciesOf(view: AccountView, permission: Permission): Permission[] {
  const found = new Map<string, Permission>();
  const add = (next: Permission | undefined): void => void (next && found.set(`${next.account}@${next.name}`, next));
  add(permission);
  for (const next of found.values()) {
    add(parentOf(view, next));
    for (const { permission: level } of next.authority.accounts)
      add(view.findPermission(level.actor, level.permission));
  }
  return [...found.values()];
}

/** Whether the key satisfies the first of the permissions, or can make it so by rewriting what lies under those it holds. */
function controls(view: AccountView, key: PublicKey, permissions: readonly Permission[]): boolean {
  const levels: PermissionLevel[] = [];
  const isHeld = (permission: Permission): boolean =>
    levels.some(({ actor, permission: name }) => actor === permission.account && name === permission.parent) ||
    satisfies(view, levelOf(permission), { keys: [key], levels });
  for (let rest = permissions; ;) {
    const held = rest.filter(isHeld);
    if (held.length === 0) return false;
    if (held.includes(permissions[0]!)) return true;
    levels.push(...held.map(levelOf));
    rest = rest.filter((permission) => !held.includes(permission));
  }
}

/** The keys that each, alone, have a permission's power or can take it. */
export function soleControllers(view: AccountView, permission: Permission): PublicKey[] {
  const permissions = dependenciesOf(view, permission);
  const keys = new Set(permissions.flatMap(({ authority }) => authority.keys.map(({ key }) => key)));
  return [...keys].filter((key) => controls(view, key, permissions));
}
