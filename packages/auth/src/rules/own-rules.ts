// Who may send the five actions of `eosio` that no link governs. A link could otherwise let a weak permission rewrite
// a stronger one. nodeos: `check_updateauth_authorization` and its four siblings in `authorization_manager`.
import {
  type Action,
  type Checksum256,
  decodeNative,
  formatLevel,
  type Name,
  type PermissionLevel,
  SYSTEM_ACCOUNT,
  type Transaction,
} from '@oribi/protocol';
import { deny } from '../explain/auth-error.ts';
import { describeBelowMinimum } from '../explain/below-minimum.ts';
import type { AccountView, Permission } from '../view.ts';
import { findPermission, getPermission, isAtLeast, isSameLevel } from './hierarchy.ts';
import { governingLink, isLinkable, minimumPermission } from './links.ts';
import { ANY_PERMISSION, formatAction } from './names.ts';

/** Finds a transaction that a user, not a contract, has delayed. */
export type FindDelayed = (id: Checksum256) => { transaction: Transaction; delayMs: number } | undefined;

/** A permission may be changed by itself or an ancestor; a new one, by its parent or the parent's ancestors. */
function checkUpdateAuth(view: AccountView, action: Action): void {
  const { account, permission, parent } = decodeNative('updateauth', action.data);
  const level = soleLevelOf(action, account);
  const existing = findPermission(view, account, permission);
  const deed = `${existing ? 'change' : 'create'} ${account}@${permission}`;
  requireAtLeast(view, level, existing ?? getPermission(view, account, parent), deed);
}

/** A permission may be deleted by itself or an ancestor. */
function checkDeleteAuth(view: AccountView, action: Action): void {
  const { account, permission } = decodeNative('deleteauth', action.data);
  const level = soleLevelOf(action, account);
  requireAtLeast(view, level, getPermission(view, account, permission), `delete ${account}@${permission}`);
}

/** An action may be linked by a permission that may send it now. */
function checkLinkAuth(view: AccountView, action: Action): void {
  const { account, code, type } = decodeNative('linkauth', action.data);
  const level = soleLevelOf(action, account);
  if (!isLinkable(view, code, type)) {
    const reason =
      code === SYSTEM_ACCOUNT
        ? 'the chain has a rule of its own about who may send it'
        : 'until FIX_LINKAUTH_RESTRICTION is active, no action of that name can be';
    deny('action_validate_exception', 'unlinkable-action', `${formatAction(code, type)} cannot be linked: ${reason}`);
  }
  const minimum = minimumPermission(view, account, code, type);
  if (minimum === undefined) return;
  requireAtLeast(view, level, getPermission(view, account, minimum), `link ${formatAction(code, type)}`);
}

/** A link may be removed by the permission that it names, or an ancestor. */
function checkUnlinkAuth(view: AccountView, action: Action): void {
  const { account, code, type } = decodeNative('unlinkauth', action.data);
  const level = soleLevelOf(action, account);
  const subject = formatAction(code, type);
  const { requirement } =
    governingLink(view, account, code, type) ??
    deny('transaction_exception', 'no-such-link', `${account} has no link for ${subject} to remove`);
  if (requirement === ANY_PERMISSION) return;
  requireAtLeast(view, level, getPermission(view, account, requirement), `unlink ${subject}`);
}

/** A delayed transaction may be cancelled by a permission that it declares, or an ancestor. Returns its delay. */
function checkCancelDelay(view: AccountView, action: Action, findDelayed?: FindDelayed): number {
  const { canceling_auth: canceller, trx_id: id } = decodeNative('canceldelay', action.data);
  const level = soleLevel(action);
  const minimum = getPermission(view, canceller.actor, canceller.permission);
  requireAtLeast(view, level, minimum, `cancel in the name of ${formatLevel(canceller)}`);
  const { transaction, delayMs } =
    findDelayed?.(id) ?? deny('tx_not_found', 'no-such-delayed-transaction', `no delayed transaction has the id ${id}`);
  const declared = transaction.actions.flatMap(({ authorization }) => authorization);
  if (declared.some((candidate) => isSameLevel(candidate, canceller))) return delayMs;
  const message = `${formatLevel(canceller)} cannot cancel the transaction ${id}, which does not declare it`;
  deny('action_validate_exception', 'not-declared', message);
}

/** Returns the delay that the action is credited with: to cancel a transaction takes no longer wait than it had. */
export function checkOwnRule(view: AccountView, action: Action, findDelayed?: FindDelayed): number {
  if (action.name === 'canceldelay') return checkCancelDelay(view, action, findDelayed);
  if (action.name === 'updateauth') checkUpdateAuth(view, action);
  if (action.name === 'deleteauth') checkDeleteAuth(view, action);
  if (action.name === 'linkauth') checkLinkAuth(view, action);
  if (action.name === 'unlinkauth') checkUnlinkAuth(view, action);
  return 0;
}

function soleLevel({ name, authorization }: Action): PermissionLevel {
  if (authorization.length === 1) return authorization[0]!;
  const cause = authorization.length ? 'too-many-declared' : 'nothing-declared';
  deny('irrelevant_auth_exception', cause, `${name} must declare exactly one permission, not ${authorization.length}`);
}

function soleLevelOf(action: Action, account: Name): PermissionLevel {
  const level = soleLevel(action);
  if (level.actor === account) return level;
  const message = `${action.name} for ${account} must declare a permission of ${account}, not ${formatLevel(level)}`;
  deny('irrelevant_auth_exception', 'wrong-actor', message);
}

function requireAtLeast(view: AccountView, level: PermissionLevel, minimum: Permission, deed: string): void {
  getPermission(view, level.actor, level.permission);
  if (isAtLeast(view, level, minimum)) return;
  const cause = level.actor === minimum.account ? 'below-minimum' : 'wrong-actor';
  deny('irrelevant_auth_exception', cause, describeBelowMinimum(view, level, minimum, deed));
}
