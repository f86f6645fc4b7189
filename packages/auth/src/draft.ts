import {
  type Action,
  ChainError,
  decodeNative,
  type FeatureName,
  type Name,
  type NativeActions,
  refuse,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { checkAuthorityFactors, checkAuthorityShape } from './rules/authority.ts';
import { checkLink, checkPermissionDeletion, checkPermissionUpdate, checkUnlink } from './rules/changes.ts';
import { ACTIVE, formatAction, OWNER } from './rules/names.ts';
import type { AccountView, ContractFacts, Link, Permission } from './view.ts';

const CHANGING_ACTIONS = ['newaccount', 'updateauth', 'deleteauth', 'linkauth', 'unlinkauth'];

export const changesPermissions = ({ account, name }: Action): boolean =>
  account === SYSTEM_ACCOUNT && CHANGING_ACTIONS.includes(name);

interface Account {
  readonly permissions: Map<Name, Permission>;
  readonly links: Map<string, Link>;
}

/** A view with changes laid over it, to rehearse them. The view beneath is never touched. */
export class Draft implements AccountView {
  readonly maxAuthorityDepth: number;
  readonly maxDelaySec: number;
  contractFacts?: ContractFacts;
  private readonly changed = new Map<Name, Account>();

  constructor(private readonly base: AccountView) {
    this.maxAuthorityDepth = base.maxAuthorityDepth;
    this.maxDelaySec = base.maxDelaySec;
    this.contractFacts = base.contractFacts;
  }

  hasFeature(feature: FeatureName): boolean {
    return this.base.hasFeature(feature);
  }

  hasAccount(account: Name): boolean {
    return this.changed.has(account) || this.base.hasAccount(account);
  }

  findPermission(account: Name, permission: Name): Permission | undefined {
    const changed = this.changed.get(account);
    return changed ? changed.permissions.get(permission) : this.base.findPermission(account, permission);
  }

  findLink(account: Name, contract: Name, action: Name): Link | undefined {
    const changed = this.changed.get(account);
    return changed ? changed.links.get(formatAction(contract, action)) : this.base.findLink(account, contract, action);
  }

  permissionsOf(account: Name): readonly Permission[] {
    const changed = this.changed.get(account);
    return changed ? [...changed.permissions.values()] : this.base.permissionsOf(account);
  }

  linksOf(account: Name): readonly Link[] {
    const changed = this.changed.get(account);
    return changed ? [...changed.links.values()] : this.base.linksOf(account);
  }

  /** Puts a permission in place, unchecked. */
  setPermission(permission: Permission): void {
    this.edit(permission.account).permissions.set(permission.name, permission);
  }

  /** Puts a link in place, unchecked. */
  setLink(link: Link): void {
    this.edit(link.account).links.set(formatAction(link.contract, link.action), link);
  }

  /** Does to permissions and links what the chain would, or refuses as it would. It does not ask who sent the action. */
  apply(action: Action): void {
    if (!changesPermissions(action)) return;
    const { name, data } = action;
    if (name === 'newaccount') this.createAccount(decodeNative(name, data));
    if (name === 'updateauth') this.updatePermission(decodeNative(name, data));
    if (name === 'deleteauth') this.deletePermission(decodeNative(name, data));
    if (name === 'linkauth') this.link(decodeNative(name, data));
    if (name === 'unlinkauth') this.unlink(decodeNative(name, data));
  }

  private createAccount({ name: account, owner, active }: NativeActions['newaccount']): void {
    checkAuthorityShape(owner, `the authority of ${account}@owner`);
    checkAuthorityShape(active, `the authority of ${account}@active`);
    if (this.hasAccount(account)) refuse('account_name_exists_exception', `the account ${account} already exists`);
    const withAccount = new Draft(this);
    withAccount.edit(account);
    for (const authority of [owner, active]) checkAuthorityFactors(withAccount, authority);
    this.setPermission({ account, name: OWNER, parent: '', authority: owner });
    this.setPermission({ account, name: ACTIVE, parent: OWNER, authority: active });
  }

  private updatePermission(update: NativeActions['updateauth']): void {
    checkPermissionUpdate(this, update);
    this.setPermission({
      account: update.account,
      name: update.permission,
      parent: update.parent,
      authority: update.auth,
    });
  }

  private deletePermission(deletion: NativeActions['deleteauth']): void {
    checkPermissionDeletion(this, deletion);
    this.edit(deletion.account).permissions.delete(deletion.permission);
  }

  private link(link: NativeActions['linkauth']): void {
    checkLink(this, link);
    this.setLink({ account: link.account, contract: link.code, action: link.type, requirement: link.requirement });
  }

  private unlink(unlink: NativeActions['unlinkauth']): void {
    checkUnlink(this, unlink);
    this.edit(unlink.account).links.delete(formatAction(unlink.code, unlink.type));
  }

  private edit(name: Name): Account {
    const account = this.changed.get(name) ?? {
      permissions: new Map(this.base.permissionsOf(name).map((permission) => [permission.name, permission])),
      links: new Map(this.base.linksOf(name).map((link) => [formatAction(link.contract, link.action), link])),
    };
    this.changed.set(name, account);
    return account;
  }
}

/** The view after the actions, or undefined if the chain would refuse one. */
export function rehearse(view: AccountView, actions: readonly Action[]): Draft | undefined {
  const draft = new Draft(view);
  try {
    for (const action of actions) draft.apply(action);
    return draft;
  } catch (error) {
    if (error instanceof ChainError) return undefined;
    throw error;
  }
}
