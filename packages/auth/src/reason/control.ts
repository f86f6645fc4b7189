import { formatLevel, type PublicKey } from '@oribi/protocol';
import { parentOf } from '../rules/hierarchy.ts';
import type { AccountView, Permission } from '../view.ts';
import { idOf } from './liveness.ts';

/** The weight that holding a key or a permission gives towards a permission. */
interface Share {
  readonly id: string;
  readonly weight: number;
  readonly threshold: number;
}

/**
 * The keys that each, alone, have a permission's power or can take it by rewriting what lies under those they hold.
 *
 * Whoever holds a permission can put a key of their own into it and into its children, so depth sets no limit here.
 * That leaves a sum of weights, which is carried upwards from each key, along each factor once.
 */
export function soleControllers(view: AccountView, target: Permission): PublicKey[] {
  const keys = new Set<PublicKey>();
  const sharesOf = new Map<string, Share[]>();
  const found = new Map([[idOf(target), target]]);
  for (const [id, permission] of found) {
    const { authority } = permission;
    const addShare = (holder: string, weight: number): void => {
      if (!sharesOf.has(holder)) sharesOf.set(holder, []);
      sharesOf.get(holder)!.push({ id, weight, threshold: authority.threshold });
    };
    const follow = (next: Permission | undefined, weight: number): void => {
      if (!next) return;
      found.set(idOf(next), next);
      addShare(idOf(next), weight);
    };
    follow(parentOf(view, permission), authority.threshold);
    for (const { permission: level, weight } of authority.accounts) {
      follow(found.get(formatLevel(level)) ?? view.findPermission(level.actor, level.permission), weight);
    }
    for (const { key, weight } of authority.keys) {
      keys.add(key);
      addShare(key, weight);
    }
  }
  return [...keys].filter((key) => {
    const held = new Set<string>([key]);
    const reached = new Map<string, number>();
    for (const holder of held) {
      for (const { id, weight, threshold } of sharesOf.get(holder) ?? []) {
        const sum = (reached.get(id) ?? 0) + weight;
        reached.set(id, sum);
        if (sum >= threshold) held.add(id);
      }
    }
    return held.has(idOf(target));
  });
}
