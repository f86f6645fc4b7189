import {
  type Action,
  type Authority,
  type Name,
  nativeAction,
  type NativeActionName,
  type NativeActions,
  refuse,
} from '@oribi/protocol';
import { viewOf } from '../accounts/snapshot.ts';
import { Draft } from '../draft.ts';
import { canBeFactor, checkAuthorityFactors } from '../rules/authority.ts';
import { lineageOf } from '../rules/hierarchy.ts';
import { ACTIVE, CODE_PERMISSION, OWNER } from '../rules/names.ts';
import type { AccountView, Link, Permission } from '../view.ts';
import { describeAuthority } from './factors.ts';
import type { PermissionsFile, WantedAccount } from './read.ts';

/** An action that does not yet declare a permission, and the account that must authorize it. */
export interface Step {
  readonly actor: Name;
  readonly action: Action;
}

const delegateTo = (actor: Name, permission: Name): Authority => ({
  threshold: 1,
  keys: [],
  accounts: [{ permission: { actor, permission }, weight: 1 }],
  waits: [],
});

/** Rehearses each step as it is added, so that the next is chosen from the state that it will meet. */
class StepPlanner {
  readonly steps: Step[] = [];
  private readonly now: Draft;
  private readonly goal: AccountView;
  private readonly written: Authority[] = [];

  constructor(
    view: AccountView,
    private readonly accounts: readonly WantedAccount[],
  ) {
    this.now = new Draft(view);
    this.goal = viewOf(accounts);
  }

  /** An account that needs further steps stays in its creator's hands until the end, so its own keys need not sign. */
  createAccounts(): void {
    const creators = new Set(this.accounts.map(({ creator }) => creator));
    const isOneStep = ({ name, permissions, links }: WantedAccount): boolean =>
      permissions.length === 2 &&
      links.length === 0 &&
      !creators.has(name) &&
      permissions.every((p) => this.canWrite(p));
    for (let absent; (absent = this.accounts.filter(({ name }) => !this.now.hasAccount(name))).length > 0;) {
      const ready = absent.filter(({ creator }) => this.now.hasAccount(creator));
      const direct = ready.find(isOneStep);
      const { name, creator } =
        direct ??
        ready[0] ??
        refuse(
          'account_query_exception',
          `${absent[0]!.name} cannot be created: there is no account ${absent[0]!.creator}`,
        );
      const authorityOf = (permission: Name): Authority =>
        direct ? this.goal.findPermission(name, permission)!.authority : delegateTo(creator, ACTIVE);
      const [owner, active] = [authorityOf(OWNER), authorityOf(ACTIVE)];
      this.written.push(owner, active);
      this.add(creator, 'newaccount', { creator, name, owner, active });
    }
  }

  /** The chain cannot move a permission, so one with a new parent is deleted, with all under it, and made again. */
  clearMoved(): void {
    const moves = ({ account, name, parent }: Permission): boolean =>
      (this.goal.findPermission(account, name)?.parent ?? parent) !== parent;
    for (const permission of this.deepestFirst().filter((candidate) => lineageOf(this.now, candidate).some(moves))) {
      for (const link of this.now.linksOf(permission.account))
        if (link.requirement === permission.name) this.unlink(link);
      this.remove(permission);
    }
  }

  /** Of permissions that name each other, one starts out as a plain delegation to its parent, which grants nothing. */
  createPermissions(): void {
    const wanted = this.accounts.flatMap(({ permissions }) => permissions);
    const isReady = ({ account, name, parent }: Permission): boolean =>
      !this.now.findPermission(account, name) && !!this.now.findPermission(account, parent);
    for (let ready; (ready = wanted.filter(isReady)).length > 0;) {
      const writable = ready.filter((permission) => this.canWrite(permission));
      const first = ready[0]!;
      if (writable.length === 0) this.write({ ...first, authority: delegateTo(first.account, first.parent) });
      for (const permission of writable) this.write(permission);
    }
  }

  setLinks(): void {
    for (const { name: account, links } of this.accounts) {
      for (const { contract: code, action: type, requirement } of links) {
        if (this.now.findLink(account, code, type)?.requirement === requirement) continue;
        this.add(account, 'linkauth', { account, code, type, requirement });
      }
      for (const link of this.now.linksOf(account)) {
        if (!this.goal.findLink(account, link.contract, link.action)) this.unlink(link);
      }
    }
  }

  /** Owner and active change last, so that the keys which start the work can finish it. */
  finishPermissions(): void {
    for (const current of this.deepestFirst()) {
      const wanted = this.goal.findPermission(current.account, current.name);
      if (!wanted) this.remove(current);
      else if (describeAuthority(wanted.authority) !== describeAuthority(current.authority)) this.write(wanted);
    }
    // The chain would let a later step delete what an earlier one named.
    for (const authority of this.written) checkAuthorityFactors(this.now, authority);
  }

  private deepestFirst(): Permission[] {
    const rank = (permission: Permission): number =>
      permission.name === OWNER ? -2 : permission.name === ACTIVE ? -1 : lineageOf(this.now, permission).length;
    return this.accounts.flatMap(({ name }) => this.now.permissionsOf(name)).sort((a, b) => rank(b) - rank(a));
  }

  private canWrite({ account, authority }: Permission): boolean {
    return authority.accounts.every(
      ({ permission: level }) =>
        canBeFactor(this.now, level) ||
        (level.actor === account && [OWNER, ACTIVE, CODE_PERMISSION].includes(level.permission)),
    );
  }

  private write({ account, name, parent, authority }: Permission): void {
    this.written.push(authority);
    this.add(account, 'updateauth', { account, permission: name, parent, auth: authority });
  }

  private remove({ account, name }: Permission): void {
    this.add(account, 'deleteauth', { account, permission: name });
  }

  private unlink({ account, contract, action }: Link): void {
    this.add(account, 'unlinkauth', { account, code: contract, type: action });
  }

  private add<Kind extends NativeActionName>(actor: Name, kind: Kind, fields: NativeActions[Kind]): void {
    const action = nativeAction(kind, fields);
    this.now.apply(action);
    this.steps.push({ actor, action });
  }
}

/** The actions that take the chain to what the file wants, in an order that the rules allow. */
export function stepsTowards(view: AccountView, file: PermissionsFile): Step[] {
  const planner = new StepPlanner(view, file.accounts);
  planner.createAccounts();
  planner.clearMoved();
  planner.createPermissions();
  planner.setLinks();
  planner.finishPermissions();
  return planner.steps;
}
