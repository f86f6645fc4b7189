import type { AccountView } from '@oribi/auth';
import {
  type ChainConfig,
  type Checksum256,
  type FeatureName,
  type Name,
  type PublicKey,
  refuse,
} from '@oribi/protocol';
import type { BaseVersion } from './base.ts';
import { Journal } from './journal.ts';
import { accountAuthorizer, keyAuthorizer, linkKey, permissionKey } from './keys.ts';
import { INDEXES_OF, type IndexName, type KindName, SET_NAMES, type SetName, SETS, type ValueOf } from './kinds.ts';
import { Overlay } from './overlay.ts';
import { type KeyOrder, type Records, RecordSet } from './record-set.ts';
import type * as records from './records.ts';
import { SeenIndex } from './seen-index.ts';

type Sets = Record<SetName, RecordSet<unknown>>;

/** Everything that blocks have made so far. It clones in constant time, so a fork or a snapshot just keeps one. */
export class State implements AccountView {
  readonly journal = new Journal();
  readonly records: { readonly [Kind in KindName]: Records<ValueOf<Kind>> };
  readonly indexes: { readonly [Index in IndexName]: KeyOrder };
  readonly seenIndex: SeenIndex;
  /** For this folder alone. */
  readonly sets: Sets;
  private features: { of: Globals['activeFeatures']; names: ReadonlySet<FeatureName> } | undefined;

  /** From a parent, from a base for each kind and index, or with neither as an empty state in memory. */
  constructor(source?: State | ((name: SetName) => BaseVersion | undefined)) {
    const [parent, baseOf] = source instanceof State ? [source] : [undefined, source];
    // A copy of an object that has these fields keeps V8's fast layout, which adding them one by one would lose.
    const sets = { ...SETS } as unknown as Sets;
    for (const name of SET_NAMES) {
      sets[name] =
        parent?.sets[name].cloneFor(this) ??
        new RecordSet(new Overlay(baseOf?.(name)), false, this, SETS[name].groupOf, INDEXES_OF[name]);
    }
    this.sets = this.indexes = sets;
    this.records = sets as State['records'];
    this.seenIndex = parent?.seenIndex.clone() ?? new SeenIndex();
    this.features = parent?.features;
  }

  clone(): State {
    return new State(this);
  }

  /** A clone that goes on with the same block, and so remembers what that has changed. */
  cloneWithChanges(): State {
    const state = this.clone();
    for (const name of SET_NAMES) this.sets[name].shareChangesWith(state.sets[name]);
    return state;
  }

  get globals(): Globals {
    return this.records.globals.get('')!;
  }

  get config(): ChainConfig {
    return this.globals.config;
  }

  updateGlobals(change: Partial<Globals>): void {
    this.records.globals.set('', { ...this.globals, ...change });
  }

  /** Counts one more, and returns the new count. */
  next(counter: 'action' | 'serial'): number {
    const earlier = this.records.counters.get(counter);
    const count = (earlier ?? 0) + 1;
    this.records.counters.replace(counter, earlier, count);
    return count;
  }

  findAccount(name: Name): records.Account | undefined {
    return this.records.accounts.get(name);
  }

  findAbi(account: Name): Uint8Array | undefined {
    return this.records.abis.get(account);
  }

  findWasm(codeHash: Checksum256): Uint8Array | undefined {
    return this.records.codes.get(codeHash)?.wasm;
  }

  findScheduled(id: Checksum256): records.Scheduled | undefined {
    return this.records.scheduled.get(id);
  }

  /** nodeos has no error of its own for an account that it takes for granted. */
  account(name: Name): records.Account {
    return this.records.accounts.get(name) ?? refuseMissingAccount(name);
  }

  usage(name: Name): records.Usage {
    return this.records.usage.get(name) ?? refuseMissingAccount(name);
  }

  updateAccount(name: Name, change: Partial<records.Account>): void {
    this.records.accounts.set(name, { ...this.account(name), ...change });
  }

  get maxAuthorityDepth(): number {
    return this.config.max_authority_depth;
  }

  get maxDelaySec(): number {
    return this.config.max_transaction_delay;
  }

  hasFeature(feature: FeatureName): boolean {
    const { activeFeatures } = this.globals;
    if (this.features?.of !== activeFeatures) {
      this.features = { of: activeFeatures, names: new Set(activeFeatures.map(({ name }) => name)) };
    }
    return this.features.names.has(feature);
  }

  hasAccount(account: Name): boolean {
    return this.records.accounts.has(account);
  }

  findPermission(account: Name, permission: Name): records.StoredPermission | undefined {
    return this.records.permissions.get(permissionKey(account, permission));
  }

  findLink(account: Name, contract: Name, action: Name): records.StoredLink | undefined {
    return this.records.links.get(linkKey(account, contract, action));
  }

  permissionsOf(account: Name): records.StoredPermission[] {
    return this.records.permissions.valuesUnder(`${account} `);
  }

  /** The permissions, of any account, whose authority has this key. */
  permissionsWithKey(key: PublicKey): records.StoredPermission[] {
    return this.permissionsNaming(keyAuthorizer(key));
  }

  /** The permissions, of any account, whose authority has a permission of this account. */
  permissionsWithAccount(account: Name): records.StoredPermission[] {
    return this.permissionsNaming(accountAuthorizer(account));
  }

  private permissionsNaming(authorizer: string): records.StoredPermission[] {
    const entries = this.indexes.permissionsByAuthorizer.keysUnder(authorizer);
    return entries.map((entry) => this.records.permissions.get(entry.slice(authorizer.length))!);
  }

  /** Whether any account has a permission of this name. */
  hasPermissionNamed(name: Name): boolean {
    return this.indexes.permissionsByName.keyFrom(`${name} `) !== undefined;
  }

  linksOf(account: Name): records.StoredLink[] {
    return this.records.links.valuesUnder(`${account} `).sort((left, right) => left.serial - right.serial);
  }
}

type Globals = records.Globals;

function refuseMissingAccount(name: Name): never {
  refuse('std_exception', `there is no account ${name || 'with the empty name'}`);
}
