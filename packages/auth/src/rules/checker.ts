import {
  type AccountWeight,
  type Authority,
  formatLevel,
  type KeyWeight,
  type PermissionLevel,
  type PublicKey,
  type WaitWeight,
} from '@oribi/protocol';
import type { Shortcut } from '../explain/explanation.ts';
import type { AccountView } from '../view.ts';
import { findPermission } from './hierarchy.ts';

export type Factor = WaitWeight | KeyWeight | AccountWeight;

const ordered = new WeakMap<Authority, readonly Factor[]>();

/**
 * The order in which factors are tried: the heaviest first, and among equals waits, then keys, then accounts.
 * It is part of the protocol, because it decides which signatures count as used. nodeos: `meta_permission_map`.
 */
export function factorsOf(authority: Authority): readonly Factor[] {
  let factors = ordered.get(authority);
  if (!factors) {
    factors = [...authority.waits, ...authority.keys, ...authority.accounts].sort((a, b) => b.weight - a.weight);
    ordered.set(authority, factors);
  }
  return factors;
}

/** A level that must be satisfied, and the delay that counts towards it. */
export interface Demand {
  readonly level: PermissionLevel;
  readonly delayMs: number;
}

/** What a transaction brings to meet the factors of an authority. */
export interface Provided {
  readonly keys?: readonly PublicKey[];
  /** Taken as met. An empty permission name stands for all of that actor's. */
  readonly levels?: readonly PermissionLevel[];
  readonly delayMs?: number;
}

/** Follows a walk. Each `enter` is closed by a `leave`, with the factors of an opened authority in between. */
export interface Observer {
  enter(factor: Factor): void;
  open(authority: Authority): void;
  shortcut(reason: Shortcut): void;
  leave(isMet: boolean): void;
}

const FEW_KEYS = 16;

type Verdict = boolean | 'pending';

/**
 * Walks authorities to see whether what is provided satisfies them, and remembers which keys that took, since a
 * signature that was not needed fails the transaction. nodeos: `authority_checker`.
 */
export class Checker {
  private readonly keys: readonly PublicKey[];
  /** For many keys only: a few are found sooner than a set is made. */
  private readonly keySet?: ReadonlySet<PublicKey>;
  private readonly levels: readonly PermissionLevel[];
  /** The keys that counted towards a satisfied authority. A key may be here more than once. */
  private readonly counted: PublicKey[] = [];
  private verdicts?: Map<string, Verdict>;
  private delayMs = 0;

  constructor(
    private readonly view: AccountView,
    provided: Provided,
    private readonly observer?: Observer,
    private readonly maxDepth = view.maxAuthorityDepth,
  ) {
    this.keys = provided.keys ?? [];
    this.keySet = this.keys.length > FEW_KEYS ? new Set(this.keys) : undefined;
    this.levels = provided.levels ?? [];
  }

  satisfies(level: PermissionLevel, delayMs: number): boolean {
    this.verdicts = undefined;
    this.delayMs = delayMs;
    return this.isMet({ permission: level, weight: 1 }, 0);
  }

  usedKeys(): PublicKey[] {
    return [...new Set(this.counted)];
  }

  unusedKeys(): PublicKey[] {
    return this.keys.filter((key) => !this.counted.includes(key));
  }

  private isMet(factor: Factor, depth: number): boolean {
    this.observer?.enter(factor);
    let isMet: boolean;
    if ('key' in factor) isMet = this.countKey(factor.key);
    else if ('wait_sec' in factor) isMet = this.delayMs >= factor.wait_sec * 1000;
    else isMet = this.isLevelMet(factor.permission, depth);
    this.observer?.leave(isMet);
    return isMet;
  }

  private countKey(key: PublicKey): boolean {
    const isProvided = this.keySet?.has(key) ?? this.keys.includes(key);
    if (isProvided) this.counted.push(key);
    return isProvided;
  }

  /**
   * A permission is walked once, and its first verdict stands even where a second walk would differ: one that failed
   * at the depth limit or inside a cycle stays failed, and one that passed does not count its keys again.
   * Nodes must agree on these verdicts, so this follows nodeos's `permission_cache_type` rather than plain logic.
   */
  private isLevelMet(level: PermissionLevel, depth: number): boolean {
    if (this.isProvided(level)) return this.decide('provided', true);
    const verdict = this.verdicts?.get(formatLevel(level));
    if (verdict !== undefined)
      return verdict === 'pending' ? this.decide('cycle', false) : this.decide('seen', verdict);
    if (depth >= this.maxDepth) return this.decide('too-deep', false);
    const authority = findPermission(this.view, level.actor, level.permission)?.authority;
    if (!authority) return this.decide('missing', false);
    // Most walks end at the first permission, and need no memory.
    if (depth === 0 && authority.accounts.length === 0) return this.reachesThreshold(authority, 1);

    const verdicts = (this.verdicts ??= new Map<string, Verdict>());
    const id = formatLevel(level);
    verdicts.set(id, 'pending');
    const isMet = this.reachesThreshold(authority, depth + 1);
    verdicts.set(id, isMet);
    return isMet;
  }

  /** Stops as soon as the threshold is reached. Keys that went into a failed authority do not count as used. */
  private reachesThreshold(authority: Authority, depth: number): boolean {
    this.observer?.open(authority);
    const countedBefore = this.counted.length;
    let weight = 0;
    for (const factor of factorsOf(authority)) {
      if (this.isMet(factor, depth)) weight += factor.weight;
      if (weight >= authority.threshold) return true;
    }
    this.counted.length = countedBefore;
    return false;
  }

  private isProvided({ actor, permission }: PermissionLevel): boolean {
    return this.levels.some((level) => level.actor === actor && (level.permission === permission || !level.permission));
  }

  private decide(reason: Shortcut, isMet: boolean): boolean {
    this.observer?.shortcut(reason);
    return isMet;
  }
}

/**
 * The longest delay that the chain allows meets every wait, so that lowering `max_transaction_delay` under an existing
 * wait locks no one out. nodeos: `effective_provided_delay` in `authorization_manager::check_authorization`.
 */
export function effectiveDelayMs(view: AccountView, { delayMs = 0 }: Provided): number {
  return delayMs >= view.maxDelaySec * 1000 ? Infinity : delayMs;
}

export function satisfies(view: AccountView, level: PermissionLevel, provided: Provided): boolean {
  return new Checker(view, provided).satisfies(level, effectiveDelayMs(view, provided));
}
