import { type Action, compareLevels, formatLevel, type Name, type PermissionLevel } from '@oribi/protocol';
import { AuthError } from '../explain/auth-error.ts';
import { belowMinimumError } from '../explain/below-minimum.ts';
import type { Inline } from '../explain/code-grant.ts';
import { explainSurplus } from '../explain/surplus.ts';
import { explainUnsatisfied } from '../explain/unsatisfied.ts';
import { listedKeys } from '../explain/words.ts';
import type { AccountView } from '../view.ts';
import { Checker, type Demand, effectiveDelayMs, type Provided } from './checker.ts';
import { getPermission, isAtLeast, isSameLevel } from './hierarchy.ts';
import { minimumPermission } from './links.ts';
import { CODE_PERMISSION, hasOwnRule } from './names.ts';
import { checkOwnRule, type FindDelayed } from './own-rules.ts';

export interface CheckOptions {
  /** Declared levels that must suit their actions, but need not be satisfied again. */
  readonly alreadySatisfied?: readonly PermissionLevel[];
  readonly findDelayed?: FindDelayed;
}

/**
 * Each declared permission must suit its action and be satisfied, and each key must be needed. All of it is judged on
 * the state from before the first action, so no action can use a permission that an earlier one made.
 * nodeos: `authorization_manager::check_authorization`.
 */
export function checkAuthorization(
  view: AccountView,
  actions: readonly Action[],
  provided: Provided,
  options: CheckOptions = {},
): void {
  checkDemands(view, demandsOf(view, actions, provided, options), provided);
}

/**
 * An inline action has no signatures: only its sender's `eosio.code`, and the delay of its transaction.
 * nodeos: `apply_context::execute_inline`.
 */
export function checkInlineAuthorization(
  view: AccountView,
  sender: Name,
  action: Action,
  options: CheckOptions & { readonly delayMs?: number } = {},
): void {
  const provided = { levels: [{ actor: sender, permission: CODE_PERMISSION }], delayMs: options.delayMs };
  checkDemands(view, demandsOf(view, [action], provided, options), provided, { sender, action });
}

/** The level must be satisfied, and each key must be needed. */
export function checkLevel(view: AccountView, level: PermissionLevel, provided: Provided): void {
  checkDemands(view, [{ level, delayMs: effectiveDelayMs(view, provided) }], provided);
}

/** Checks that the declared permissions suit their actions, and lists them once each, in the chain's order. */
export function demandsOf(
  view: AccountView,
  actions: readonly Action[],
  provided: Provided,
  { alreadySatisfied, findDelayed }: CheckOptions,
): Demand[] {
  const demands: Demand[] = [];
  for (const action of actions) {
    let delayMs = effectiveDelayMs(view, provided);
    if (hasOwnRule(action.account, action.name)) delayMs = Math.max(delayMs, checkOwnRule(view, action, findDelayed));
    else for (const level of action.authorization) checkMinimum(view, level, action, actions);
    for (const level of action.authorization) {
      if (!alreadySatisfied?.some((other) => isSameLevel(level, other))) demands.push({ level, delayMs });
    }
  }
  if (demands.length < 2) return demands;
  // A level that is declared twice gets the shorter of its delays.
  demands.sort((a, b) => compareLevels(a.level, b.level) || (a.delayMs === b.delayMs ? 0 : a.delayMs - b.delayMs));
  return demands.filter(({ level }, index) => index === 0 || !isSameLevel(level, demands[index - 1]!.level));
}

function checkMinimum(view: AccountView, level: PermissionLevel, action: Action, all: readonly Action[]): void {
  const name = minimumPermission(view, level.actor, action.account, action.name);
  if (name === undefined) return;
  const minimum = getPermission(view, level.actor, name);
  if (isAtLeast(view, level, minimum)) return;
  // A declared permission that does not exist has an error of its own.
  getPermission(view, level.actor, level.permission);
  throw belowMinimumError(view, level, minimum, action, all);
}

function checkDemands(view: AccountView, demands: readonly Demand[], provided: Provided, inline?: Inline): void {
  const checker = new Checker(view, provided);
  for (const demand of demands) {
    if (checker.satisfies(demand.level, demand.delayMs)) continue;
    const message = inline
      ? `the contract ${inline.sender} may not act as ${formatLevel(demand.level)}`
      : `the transaction declares ${formatLevel(demand.level)}, and its signatures do not satisfy that permission`;
    throw new AuthError('unsatisfied_authorization', message, () =>
      explainUnsatisfied({ view, demand, demands, provided, inline }),
    );
  }
  const surplus = checker.unusedKeys();
  if (surplus.length === 0) return;
  throw new AuthError('tx_irrelevant_sig', `the transaction needs no signature from ${listedKeys(surplus)}`, () =>
    explainSurplus(view, demands, provided, surplus),
  );
}
