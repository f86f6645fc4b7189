import { formatLevel, type PermissionLevel, type PublicKey } from '@oribi/protocol';
import type { AccountView, Permission } from '../view.ts';
import { Checker } from './checker.ts';
import { levelOf, lineageOf } from './hierarchy.ts';
import { CODE_PERMISSION } from './names.ts';

/** All that could count towards some levels, through any path within the depth limit. */
export interface Reach {
  /** The nearest first. */
  readonly permissions: Permission[];
  readonly keys: PublicKey[];
  /** The `eosio.code` factors. */
  readonly grants: PermissionLevel[];
  /** The other factors that lie just past the limit, by their shortest path. */
  readonly tooDeep: PermissionLevel[];
}

export function reachOf(
  view: AccountView,
  levels: readonly PermissionLevel[],
  maxDepth = view.maxAuthorityDepth,
): Reach {
  const seen = new Map(levels.map((level) => [formatLevel(level), level]));
  const permissions: Permission[] = [];
  let frontier = [...seen.values()];
  for (let depth = 0; depth < maxDepth && frontier.length > 0; depth++) {
    const layer = frontier.flatMap(({ actor, permission }) => view.findPermission(actor, permission) ?? []);
    permissions.push(...layer);
    frontier = [];
    for (const { permission: level } of layer.flatMap(({ authority }) => authority.accounts)) {
      if (!seen.has(formatLevel(level))) frontier.push(level);
      seen.set(formatLevel(level), level);
    }
  }
  const isGrant = ({ permission }: PermissionLevel): boolean => permission === CODE_PERMISSION;
  return {
    permissions,
    keys: [...new Set(permissions.flatMap(({ authority }) => authority.keys.map(({ key }) => key)))],
    grants: [...seen.values()].filter(isGrant),
    tooDeep: frontier.filter((level) => !isGrant(level)),
  };
}

/** Whether a wallet that held all of the level's keys would find a set of them that the chain accepts, with no delay. */
function isSignable(view: AccountView, level: PermissionLevel): boolean {
  const picker = new Checker(view, { keys: reachOf(view, [level]).keys });
  if (!picker.satisfies(level, 0)) return false;
  const checker = new Checker(view, { keys: picker.usedKeys() });
  return checker.satisfies(level, 0) && checker.unusedKeys().length === 0;
}

/** The least of a permission and its ancestors that keys can sign for. */
export function leastSignable(view: AccountView, permission: Permission): PermissionLevel | undefined {
  return lineageOf(view, permission)
    .map(levelOf)
    .find((level) => isSignable(view, level));
}
