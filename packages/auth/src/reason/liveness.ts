// Whether anyone could ever satisfy a permission. The chain never asks: it accepts any authority whose weights add up.
import {
  formatLevel,
  formatPublicKey,
  isRecoverableKey,
  type Name,
  type PermissionLevel,
  type PublicKey,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { listed } from '../explain/words.ts';
import { Checker, effectiveDelayMs, satisfies } from '../rules/checker.ts';
import { levelOf } from '../rules/hierarchy.ts';
import { minimumPermission, sufficientPermissions } from '../rules/links.ts';
import { CODE_PERMISSION, MULTISIG_ACCOUNT, OWNER } from '../rules/names.ts';
import { reachOf } from '../rules/reach.ts';
import type { AccountView, Permission } from '../view.ts';

/** How far past the chain's limit to look for keys. */
const EXTRA_DEPTH = 32;

/** nodeos refuses any `delay_sec` once this feature is active (`transaction_context::init_for_input_trx`). */
export const takesDelays = (view: AccountView): boolean => !view.hasFeature('DISABLE_DEFERRED_TRXS_STAGE_1');

export const hasMultisig = (view: AccountView): boolean => view.contractFacts?.hasMultisig ?? true;

/** The longest delay that a signed transaction, or an action that a contract sends, can have. */
export const longestDelayMs = (view: AccountView): number => (takesDelays(view) ? Infinity : 0);

export const idOf = (permission: Permission): string => formatLevel(levelOf(permission));

export const sumOfWeights = (factors: readonly { readonly weight: number }[]): number =>
  factors.reduce((sum, { weight }) => sum + weight, 0);

/**
 * A permission can be satisfied in three ways, which never add up in one check:
 *
 * - by signatures, with a delay if the chain still takes one;
 * - by the `eosio.code` of the one contract that sends the action;
 * - by a multisig proposal, which brings approvals and a delay, but no keys. The contract hands the proposal's
 *   `delay_sec` to `check_transaction_authorization` and does the waiting itself, so that works on every chain.
 *
 * An approval is an action too, authorized in any of these ways, so the answer is a fixed point. It is kept, and the
 * view must not change meanwhile.
 */
export class Liveness {
  private readonly settled = new Set<string>();
  private readonly live = new Set<string>();
  /** The permissions whose weight a proposal can have: they can approve it, or it meets them through their factors. */
  private readonly inProposal = new Set<string>();
  private readonly recoverable = new Map<PublicKey, boolean>();

  constructor(private readonly view: AccountView) {}

  /** Undefined if the permission can be satisfied, and else the reasons that its factors do not show, maybe none. */
  obstaclesTo(permission: Permission): string[] | undefined {
    if (this.isSignable(permission)) return undefined;
    const { view } = this;
    // Each approval starts the count of depth anew, but a path that no signature can follow is nearly always a slip.
    if (this.isSignable(permission, view.maxAuthorityDepth + EXTRA_DEPTH)) {
      return [`its keys lie past the chain's depth limit of ${view.maxAuthorityDepth} permissions`];
    }
    if (this.isLive(permission)) return undefined;
    const { keys, grants, permissions } = reachOf(view, [levelOf(permission)]);
    const deadKeys = keys.filter((key) => !this.canSign(key)).map(formatPublicKey);
    const deadGrants = grants.filter(({ actor }) => !this.canRun(actor)).map(({ actor }) => actor);
    const hasDeadWait = !takesDelays(view) && permissions.some(({ authority }) => authority.waits.length > 0);
    return [
      deadKeys.length > 0 && `no private key exists for ${listed(deadKeys, 'or')}`,
      deadGrants.length > 0 && `there is no code on ${listed(deadGrants, 'or')}, and no one could set any`,
      hasDeadWait && describeWaits(view),
    ].filter((obstacle) => obstacle !== false);
  }

  canSign(key: PublicKey): boolean {
    if (!this.recoverable.has(key)) this.recoverable.set(key, isRecoverableKey(key));
    return this.recoverable.get(key)!;
  }

  /** Whether the account has code, or someone could give it some. */
  canRun(contract: Name): boolean {
    return !this.view.contractFacts?.codeless.has(contract) || this.deployersOf(contract).some((p) => this.isLive(p));
  }

  /** Whether someone could approve a proposal in the permission's name. */
  canApprove(permission: Permission): boolean {
    return this.isLive(permission) && this.approversOf(permission).some((approver) => this.isLive(approver));
  }

  /** Whether the permission can be satisfied in any way at all. */
  isLive(permission: Permission): boolean {
    if (!this.settled.has(idOf(permission))) this.settle(permission);
    return this.live.has(idOf(permission));
  }

  private isSignable(permission: Permission, maxDepth = this.view.maxAuthorityDepth): boolean {
    const level = levelOf(permission);
    const keys = reachOf(this.view, [level], maxDepth).keys.filter((key) => this.canSign(key));
    const delayMs = effectiveDelayMs(this.view, { delayMs: longestDelayMs(this.view) });
    return new Checker(this.view, { keys }, undefined, maxDepth).satisfies(level, delayMs);
  }

  private deployersOf(contract: Name): readonly Permission[] {
    return this.sendersOf(contract, SYSTEM_ACCOUNT, 'setcode');
  }

  /** `approve` must declare the very permission. One that is too low for it can be linked by one that is not. */
  private approversOf({ account }: Permission): readonly Permission[] {
    return this.sendersOf(account, MULTISIG_ACCOUNT, 'approve');
  }

  /** No one can send an action that is linked to a missing permission, which old chains allowed. */
  private sendersOf(account: Name, contract: Name, action: Name): readonly Permission[] {
    const minimum = minimumPermission(this.view, account, contract, action) ?? OWNER;
    return this.view.findPermission(account, minimum)
      ? sufficientPermissions(this.view, account, contract, action)
      : [];
  }

  /** The permission and all that its verdict hangs on, as far as they are not yet settled. The farthest come first. */
  private unsettledUnder(root: Permission): Permission[] {
    const found = new Map([[idOf(root), root]]);
    for (const permission of found.values()) {
      const factors = permission.authority.accounts.flatMap(({ permission: { actor, permission: name } }) =>
        name === CODE_PERMISSION ? this.deployersOf(actor) : (this.view.findPermission(actor, name) ?? []),
      );
      for (const next of [...factors, ...this.approversOf(permission)]) {
        if (!this.settled.has(idOf(next))) found.set(idOf(next), next);
      }
    }
    return [...found.values()].reverse();
  }

  private settle(root: Permission): void {
    const { view, live, inProposal } = this;
    const isKnownLive = (permission: Permission): boolean => live.has(idOf(permission));
    const permissions = this.unsettledUnder(root);
    const senders = new Map<Permission, PermissionLevel[]>();
    for (const permission of permissions) {
      this.settled.add(idOf(permission));
      if (this.isSignable(permission)) live.add(idOf(permission));
      else senders.set(permission, sufficientGrants(view, levelOf(permission), longestDelayMs(view)));
    }
    const runs = ({ actor }: PermissionLevel): boolean =>
      !view.contractFacts?.codeless.has(actor) || this.deployersOf(actor).some(isKnownLive);
    for (let known = -1; known < live.size + inProposal.size;) {
      known = live.size + inProposal.size;
      for (const permission of permissions) {
        const [id, { threshold, accounts, waits }] = [idOf(permission), permission.authority];
        if (inProposal.has(id)) continue;
        const approvals = accounts.filter((factor) => inProposal.has(formatLevel(factor.permission)));
        const isProposable = hasMultisig(view) && sumOfWeights([...approvals, ...waits]) >= threshold;
        if (isProposable || senders.get(permission)?.some(runs)) live.add(id);
        if (isProposable || (live.has(id) && this.approversOf(permission).some(isKnownLive))) inProposal.add(id);
      }
    }
  }
}

/** The `eosio.code` factors that each, alone, satisfy the level. */
export function sufficientGrants(view: AccountView, level: PermissionLevel, delayMs: number): PermissionLevel[] {
  return reachOf(view, [level]).grants.filter((grant) => satisfies(view, level, { levels: [grant], delayMs }));
}

/** Why a wait may not count, on a chain that takes no delays. */
export const describeWaits = (view: AccountView): string =>
  hasMultisig(view)
    ? 'this chain takes no delayed transactions, so a wait counts only in a multisig proposal, where keys and code do not'
    : 'this chain takes no delayed transactions and has no multisig contract, so no wait can be met';
