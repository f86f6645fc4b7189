import { formatLevel, type PermissionLevel, type PublicKey } from '@oribi/protocol';
import type { AccountView, Permission } from '../view.ts';
import { satisfies } from './checker.ts';
import { levelOf, lineageOf } from './hierarchy.ts';
import { CODE_PERMISSION } from './names.ts';

/** All that could count towards some levels, through any path within the depth limit. */
export interface Reach {
  readonly keys: PublicKey[];
  /** The `eosio.code` factors. */
  readonly grants: PermissionLevel[];
}

export function reachOf(view: AccountView, levels: readonly PermissionLevel[]): Reach {
  const keys = new Set<PublicKey>();
  const seen = new Map(levels.map((level) => [formatLevel(level), level]));
  let frontier = [...seen.values()];
  for (let depth = 0; depth < view.maxAuthorityDepth && frontier.length > 0; depth++) {
    const authorities = frontier.flatMap(
      ({ actor, permission }) => view.findPermission(actor, permission)?.authority ?? [],
    );
    frontier = [];
    for (const authority of authorities) {
      for (const { key } of authority.keys) keys.add(key);
      for (const { permission: level } of authority.accounts) {
        if (!seen.has(formatLevel(level))) frontier.push(level);
        seen.set(formatLevel(level), level);
      }
    }
  }
  return { keys: [...keys], grants: [...seen.values()].filter(({ permission }) => permission === CODE_PERMISSION) };
}

/** Whether the holders of its keys, all together, can satisfy the level with no delay. */
export function isSignable(view: AccountView, level: PermissionLevel): boolean {
  return satisfies(view, level, { keys: reachOf(view, [level]).keys });
}

/** The least of a permission and its ancestors that keys can satisfy. */
export function leastSignable(view: AccountView, permission: Permission): PermissionLevel | undefined {
  return lineageOf(view, permission)
    .map(levelOf)
    .find((level) => isSignable(view, level));
}
