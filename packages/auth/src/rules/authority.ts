import {
  type Authority,
  compareKeys,
  compareLevels,
  formatLevel,
  formatPublicKey,
  type PermissionLevel,
} from '@oribi/protocol';
import { AuthError, deny } from '../explain/auth-error.ts';
import type { Cause } from '../explain/explanation.ts';
import { explainMissing } from '../explain/missing.ts';
import { listed } from '../explain/words.ts';
import type { AccountView } from '../view.ts';
import { findPermission } from './hierarchy.ts';
import { ACTIVE, CODE_PERMISSION, OWNER } from './names.ts';

/** With 16-bit weights, so many factors cannot overflow a 32-bit sum. */
const MAX_FACTORS = 2 ** 16;

/** The one order in which the chain accepts an authority's factors. */
export function sortAuthority({ threshold, keys, accounts, waits }: Authority): Authority {
  return {
    threshold,
    keys: keys.toSorted((a, b) => compareKeys(a.key, b.key)),
    accounts: accounts.toSorted((a, b) => compareLevels(a.permission, b.permission)),
    waits: waits.toSorted((a, b) => a.wait_sec - b.wait_sec),
  };
}

/**
 * Its factors are sorted and distinct, and can reach its threshold. `subject` names it in a refusal. The chain only adds
 * up weights, and never asks whether anyone can meet a factor: reason/liveness.ts does. nodeos: `validate` in authority.hpp.
 */
export function checkAuthorityShape(authority: Authority, subject: string): void {
  const reject = (cause: Cause, fault: string): never =>
    deny('action_validate_exception', cause, `${subject} is not valid: ${fault}`);

  function checkOrder<T>(kind: string, items: T[], compare: (a: T, b: T) => number, show: (item: T) => string): void {
    if (items.every((item, index) => index === 0 || compare(items[index - 1]!, item) < 0)) return;
    const sorted = items.toSorted(compare);
    const repeated = sorted.find((item, index) => index > 0 && compare(sorted[index - 1]!, item) === 0);
    if (repeated !== undefined)
      reject('unsorted-authority', `its ${kind} must be distinct, and ${show(repeated)} repeats`);
    reject('unsorted-authority', `its ${kind} must be in the chain's order, which is ${listed(sorted.map(show))}`);
  }

  const { threshold, keys, accounts, waits } = authority;
  const factors = [...keys, ...accounts, ...waits];
  if (factors.length > MAX_FACTORS) {
    reject('malformed-authority', `it has ${factors.length} factors, and the limit is ${MAX_FACTORS}`);
  }
  if (threshold === 0) reject('malformed-authority', 'its threshold must be at least 1');
  if (waits.some(({ wait_sec }) => wait_sec === 0)) reject('malformed-authority', 'a wait must be at least 1 second');
  checkOrder(
    'keys',
    keys.map(({ key }) => key),
    compareKeys,
    formatPublicKey,
  );
  checkOrder(
    'accounts',
    accounts.map(({ permission }) => permission),
    compareLevels,
    formatLevel,
  );
  checkOrder(
    'waits',
    waits.map(({ wait_sec }) => wait_sec),
    (a, b) => a - b,
    (seconds) => `${seconds} s`,
  );
  const total = factors.reduce((sum, { weight }) => sum + weight, 0);
  if (total < threshold) {
    reject('unreachable-threshold', `its weights add up to ${total}, which is short of its threshold of ${threshold}`);
  }
}

/** An account that is being created has no permissions yet, and may already name its own owner and active. */
export function canBeFactor(view: AccountView, { actor, permission }: PermissionLevel): boolean {
  if (!view.hasAccount(actor)) return false;
  return [OWNER, ACTIVE, CODE_PERMISSION].includes(permission) || !!findPermission(view, actor, permission);
}

/** Each permission that the authority delegates to must exist. nodeos: `validate_authority_precondition`. */
export function checkAuthorityFactors(view: AccountView, authority: Authority): void {
  for (const { permission: level } of authority.accounts) {
    if (canBeFactor(view, level)) continue;
    const message = `the authority names ${formatLevel(level)}, which does not exist`;
    throw new AuthError('action_validate_exception', message, () => explainMissing(view, level));
  }
}
