import { formatLevel, formatPublicKey, type Name, type PermissionLevel, type PublicKey } from '@oribi/protocol';
import { Draft } from '../draft.ts';
import { listed } from '../explain/words.ts';
import { satisfies } from '../rules/checker.ts';
import { levelOf } from '../rules/hierarchy.ts';
import { sufficientPermissions } from '../rules/links.ts';
import { reachOf } from '../rules/reach.ts';
import type { AccountView, Permission } from '../view.ts';
import { findKeySets, isWithin, type KeySet } from './key-sets.ts';
import { hasMultisig, idOf, Liveness, sufficientGrants, takesDelays } from './liveness.ts';

const MAX_KEY_SETS = 1000;
const MAX_WAITS_SEARCHED = 8;

/** A way to authorize an action that takes a wait. With no keys, approvals or contract, it is open to anyone. */
export interface DelayedPath {
  readonly wait_sec: number;
  /** A transaction with that `delay_sec`, or a multisig proposal of one. */
  readonly through: 'delay' | 'proposal';
  /** The keys that sign the delayed transaction. */
  readonly keys: string[];
  /** The permissions that approve the proposal. */
  readonly approvals: string[];
  /** The contract that sends the action, through an `eosio.code` grant. */
  readonly contract?: string;
}

/** Who can authorize an action for an account. */
export interface WhoCan {
  /** Each set can sign with no delay, and no part of it can. The smallest come first. */
  readonly key_sets: string[][];
  /** The contracts that can send it inline through an `eosio.code` grant. */
  readonly contracts: string[];
  /** The further ways that a wait opens, the shortest first. Left out if there is none. */
  readonly delayed?: DelayedPath[];
  /** There may be more sets or paths than are listed. */
  readonly truncated: boolean;
}

/** As `anyone, through a multisig proposal with a delay of 10 s`. */
export function describeDelayedPath({ wait_sec, through, keys, approvals, contract }: DelayedPath): string {
  const approvers = approvals.length > 0 && `the approval of ${approvals.join(' + ')}`;
  const who = contract ? `the contract ${contract}` : approvers || keys.join(' + ') || 'anyone';
  return `${who}, through a ${through === 'delay' ? 'transaction' : 'multisig proposal'} with a delay of ${wait_sec} s`;
}

const sorted = (sets: readonly (readonly string[])[]): string[][] =>
  sets.map((set) => set.toSorted()).sort((a, b) => a.length - b.length || (a.join() < b.join() ? -1 : 1));

/** The same few keys recur in every set, and base58 is slow. */
function toText(sets: readonly KeySet[]): string[][] {
  const texts = new Map([...new Set(sets.flat())].map((key) => [key, formatPublicKey(key)]));
  return sorted(sets.map((set) => set.map((key) => texts.get(key)!)));
}

/** The search for those who satisfy any of some levels. It remembers whether it ever had to stop. */
class Search {
  isComplete = true;
  private readonly liveness: Liveness;
  private readonly permissions: readonly Permission[];

  constructor(
    private readonly view: AccountView,
    private readonly levels: readonly PermissionLevel[],
  ) {
    this.liveness = new Liveness(view);
    this.permissions = reachOf(view, levels).permissions;
  }

  /** The sets that hold none of `known`. A key that nobody can hold is in none. */
  keySets(known: readonly KeySet[], delayMs: number): KeySet[] {
    const view = this.withKeys(({ authority }) => authority.keys.filter(({ key }) => this.liveness.canSign(key)));
    return this.setsIn(view, known, delayMs);
  }

  contracts(delayMs: number): Name[] {
    const grants = this.levels.flatMap((level) => sufficientGrants(this.view, level, delayMs));
    return [...new Set(grants.map(({ actor }) => actor))].filter((name) => this.liveness.canRun(name)).sort();
  }

  /** Where transactions can be delayed, a proposal's approvers could sign one instead, so only that way is listed. */
  delayedPaths(keySets: readonly KeySet[], contracts: readonly Name[]): DelayedPath[] {
    const { view } = this;
    const waits = this.permissions.flatMap(({ authority }) => authority.waits);
    const all = [...new Set(waits.map(({ wait_sec }) => Math.min(wait_sec, view.maxDelaySec)))].sort((a, b) => a - b);
    // The longest is always tried, since it opens every path that a shorter one does.
    const tried = all.length > MAX_WAITS_SEARCHED ? [...all.slice(0, MAX_WAITS_SEARCHED - 1), all.at(-1)!] : all;
    this.isComplete &&= tried.length === all.length;
    if (tried.length === 0) return [];
    if (takesDelays(view)) return this.pathsByDelay(tried, [...keySets], new Set(contracts));
    return hasMultisig(view) ? this.pathsByProposal(tried) : [];
  }

  private pathsByDelay(waitsSec: readonly number[], knownSets: KeySet[], knownContracts: Set<Name>): DelayedPath[] {
    return waitsSec.flatMap((wait_sec) => {
      const path: DelayedPath = { wait_sec, through: 'delay', keys: [], approvals: [] };
      const sets = this.keySets(knownSets, wait_sec * 1000);
      knownSets.push(...sets);
      const isOpen = knownSets.some((set) => set.length === 0);
      const contracts = isOpen ? [] : this.contracts(wait_sec * 1000).filter((name) => !knownContracts.has(name));
      for (const name of contracts) knownContracts.add(name);
      return [
        ...toText(sets).map((keys) => ({ ...path, keys })),
        ...contracts.map((contract) => ({ ...path, contract })),
      ];
    });
  }

  /** An approval meets its permission outright, as a key of full weight would, so the search for keys finds these too. */
  private pathsByProposal(waitsSec: readonly number[]): DelayedPath[] {
    const own = new Set(this.levels.map(formatLevel));
    const view = this.withKeys((permission) =>
      !own.has(idOf(permission)) && this.liveness.canApprove(permission)
        ? [{ key: idOf(permission) as PublicKey, weight: permission.authority.threshold }]
        : [],
    );
    const known: KeySet[] = [];
    return waitsSec.flatMap((wait_sec) => {
      const sets = this.setsIn(view, known, wait_sec * 1000);
      known.push(...sets);
      const waiting = sets.filter((keys) => !this.levels.some((level) => satisfies(view, level, { keys })));
      return sorted(waiting).map((approvals): DelayedPath => ({ wait_sec, through: 'proposal', keys: [], approvals }));
    });
  }

  private withKeys(keysOf: (permission: Permission) => Permission['authority']['keys']): AccountView {
    const draft = new Draft(this.view);
    for (const permission of this.permissions) {
      draft.setPermission({ ...permission, authority: { ...permission.authority, keys: keysOf(permission) } });
    }
    return draft;
  }

  private setsIn(view: AccountView, known: readonly KeySet[], delayMs: number): KeySet[] {
    let sets: KeySet[] = [];
    for (const level of this.levels) {
      const found = findKeySets(view, level, [...known, ...sets], MAX_KEY_SETS, delayMs);
      sets = [...sets.filter((set) => !found.sets.some((other) => isWithin(other, set))), ...found.sets];
      this.isComplete &&= found.isComplete;
    }
    return sets;
  }
}

export function whoCan(view: AccountView, account: Name, contract: Name, action: Name): WhoCan {
  const search = new Search(view, sufficientPermissions(view, account, contract, action).map(levelOf));
  const [sets, contracts] = [search.keySets([], 0), search.contracts(0)];
  const delayed = search.delayedPaths(sets, contracts);
  return {
    key_sets: toText(sets).slice(0, MAX_KEY_SETS),
    contracts,
    ...(delayed.length > 0 && { delayed: delayed.slice(0, MAX_KEY_SETS) }),
    truncated: !search.isComplete || Math.max(sets.length, delayed.length) > MAX_KEY_SETS,
  };
}

/** All who can, in a phrase. */
export function describeWhoCan({ key_sets: sets, contracts, delayed = [], truncated }: WhoCan): string {
  const ways = [
    ...contracts.map((name) => `the contract ${name}`),
    ...sets.map((set) => set.join(' + ') || 'anyone'),
    ...delayed.map(describeDelayedPath),
  ];
  return listed(truncated ? [...ways, 'others that the search did not reach'] : ways, 'or') || 'no one';
}
