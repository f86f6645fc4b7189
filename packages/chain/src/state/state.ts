import type { AccountView } from '@oribi/auth';
import { type ChainConfig, type Codec, codecs, type FeatureName, type Name, refuse } from '@oribi/protocol';
import { Journal } from './journal.ts';
import { linkKey, permissionKey } from './keys.ts';
import { OrderedMap } from './ordered-map.ts';
import * as records from './records.ts';
import { SeenIndex } from './seen-index.ts';
import { Tree } from './tree.ts';

/** Each stored tree, with the letter that starts its keys in the store. */
export const STORED_TREES = {
  settings: ['g', records.globalsCodec],
  counters: ['n', codecs.safeInt64],
  accounts: ['a', records.accountCodec],
  usage: ['u', records.usageCodec],
  abis: ['b', codecs.bytes],
  codes: ['c', records.codeCodec],
  permissions: ['p', records.permissionCodec],
  permissionsUsedMs: ['q', codecs.safeInt64],
  links: ['l', records.linkCodec],
  tables: ['t', records.tableCodec],
  rows: ['r', records.rowCodec],
  secondaryKeys: ['k', records.rowCodec],
  scheduled: ['s', records.scheduledCodec],
  /** RAM that replaced deferred transactions leaked, which REPLACE_DEFERRED gives back. */
  leakedRam: ['m', codecs.safeInt64],
  /** The TaPoS prefix of each of the last 65,536 blocks. */
  blockPrefixes: ['x', codecs.uint32],
  /** The expiration and id of each transaction, a block's worth to a record, under the last of their expirations. */
  seenByBlock: ['d', records.byteStringCodec],
} as const;

/** These only order or find what the stored trees hold, and are built again when the state is loaded. */
const INDEX_TREES = ['secondaryOrder', 'scheduledBySender', 'scheduledByDue'] as const;

export type StoredTreeName = keyof typeof STORED_TREES;
type ValueOf<Tree extends StoredTreeName> = (typeof STORED_TREES)[Tree][1] extends Codec<infer Value> ? Value : never;
type Trees = { readonly [Name in StoredTreeName]: Tree<ValueOf<Name>> } & {
  readonly [Name in (typeof INDEX_TREES)[number]]: Tree<string>;
};

const TREE_NAMES = [...(Object.keys(STORED_TREES) as StoredTreeName[]), ...INDEX_TREES];

/** Everything that blocks have made so far. It clones in constant time, so a fork or a snapshot just keeps one. */
export class State implements AccountView {
  readonly journal = new Journal();
  readonly trees: Trees;
  readonly seenIndex: SeenIndex;
  private features: { of: Globals['activeFeatures']; names: ReadonlySet<FeatureName> } | undefined;

  constructor(parent?: State) {
    const trees = TREE_NAMES.map((name) => {
      const map = parent ? (parent.trees[name] as Tree<unknown>).map.clone() : new OrderedMap();
      return [name, new Tree(map, this.journal, name in STORED_TREES)];
    });
    this.trees = Object.fromEntries(trees) as Trees;
    this.seenIndex = parent?.seenIndex.clone() ?? new SeenIndex();
    this.features = parent?.features;
  }

  clone(): State {
    return new State(this);
  }

  /** A clone that goes on with the same block, and so remembers what that has changed. */
  cloneWithChanges(): State {
    const state = this.clone();
    for (const name of TREE_NAMES) this.trees[name].shareChangesWith(state.trees[name]);
    return state;
  }

  get globals(): Globals {
    return this.trees.settings.get('')!;
  }

  get config(): ChainConfig {
    return this.globals.config;
  }

  updateGlobals(change: Partial<Globals>): void {
    this.trees.settings.set('', { ...this.globals, ...change });
  }

  /** Counts one more, and returns the new count. */
  next(counter: 'action' | 'serial'): number {
    const earlier = this.trees.counters.get(counter);
    const count = (earlier ?? 0) + 1;
    this.trees.counters.replace(counter, earlier, count);
    return count;
  }

  /** nodeos has no error of its own for an account that it takes for granted. */
  account(name: Name): records.Account {
    return this.trees.accounts.get(name) ?? refuseMissingAccount(name);
  }

  usage(name: Name): records.Usage {
    return this.trees.usage.get(name) ?? refuseMissingAccount(name);
  }

  updateAccount(name: Name, change: Partial<records.Account>): void {
    this.trees.accounts.set(name, { ...this.account(name), ...change });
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
    return this.trees.accounts.has(account);
  }

  findPermission(account: Name, permission: Name): records.StoredPermission | undefined {
    return this.trees.permissions.get(permissionKey(account, permission));
  }

  findLink(account: Name, contract: Name, action: Name): records.StoredLink | undefined {
    return this.trees.links.get(linkKey(account, contract, action));
  }

  permissionsOf(account: Name): records.StoredPermission[] {
    return this.trees.permissions.valuesUnder(`${account} `);
  }

  linksOf(account: Name): records.StoredLink[] {
    return this.trees.links.valuesUnder(`${account} `).sort((left, right) => left.serial - right.serial);
  }
}

type Globals = records.Globals;

function refuseMissingAccount(name: Name): never {
  refuse('std_exception', `there is no account ${name || 'with the empty name'}`);
}
