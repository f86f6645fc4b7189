import type { Authority, KeyPair } from './accounts.ts';
import type { ChainClient } from './client.ts';
import type { Expectations } from './consensus.ts';
import type { Disturbance, TestnetNode } from './nodes.ts';
import type { ProducerControls } from './producers.ts';
import type { Duration } from './time.ts';
import type { Trace } from './transactions.ts';

export interface TestnetOptions {
  /** From 1 to 21. One if left out. */
  readonly producers?: number;
  /** Nodes that check and pass on blocks, and sign none. None if left out. */
  readonly relays?: number;
  /** Decides the keys and the timing of messages. The same seed and the same calls give the same block ids. */
  readonly seed?: number;
  /** The start of 2026 if left out, so that no run depends on the day. */
  readonly startTime?: Date;
  /** Protocol features to leave inactive, such as `DISABLE_DEFERRED_TRXS_STAGE_1`. */
  readonly withoutFeatures?: readonly string[];
  /** Under `savanna` each producer is a finalizer too, and a block is final two blocks later. `dpos` if left out. */
  readonly consensus?: 'dpos' | 'savanna';
  /** A folder with a built `eosio.system`, to boot in place of our bios. Accounts then need RAM and stake. */
  readonly system?: string | URL;
  /** The token that `eosio` starts with, such as `4,EOS`. `4,SYS` if left out. */
  readonly coreSymbol?: string;
  /** Checks the nodes' promises throughout, as `oribi simulate` does. Once one is broken, every call throws. */
  readonly invariants?: boolean;
  /** Gets the nodes' logs and what contracts print, a line at a time. Pass `console.log` to see them. */
  readonly log?: (line: string) => void;
}

/** A folder that holds a `.wasm` and an `.abi`, or the two themselves: each as a path or as its content. */
export type ContractSource =
  string | URL | { readonly wasm: string | URL | Uint8Array; readonly abi: string | URL | object };

/** A moment of one testnet, for its `restore`. */
export interface Snapshot {
  /** The clock when it was taken. */
  readonly time: Date;
}

/**
 * A running testnet. Calls take effect in the order in which they are made, awaited or not. As a client, it talks to
 * the first of its nodes that is running.
 */
export interface Testnet extends ChainClient, Expectations, ProducerControls {
  readonly chainId: string;

  /**
   * The key that follows from a label and the seed. From now on the testnet holds it, and signs with it where needed.
   * An account's name gives the key that it was created with; `'eosio'` gives the development key.
   *
   * @example
   * ```ts
   * await net.push(action, { keys: [net.key('bob')] });
   * ```
   */
  readonly key: (label: string) => KeyPair;

  /** Makes the testnet hold a private key of your own. */
  readonly importKey: (privateKey: string) => KeyPair;

  /**
   * Creates accounts, all or none. Each has `key(name)` for owner and active. Under a system contract, `eosio` also buys
   * them RAM and stakes for them, which the trace and the log show.
   */
  readonly createAccounts: (...names: string[]) => Promise<Trace>;

  /**
   * Transfers `eosio.token`'s tokens from `eosio`, which starts with a billion `SYS`.
   *
   * @example
   * ```ts
   * await net.fund('alice', '100.0000 SYS');
   * ```
   */
  readonly fund: (account: string, quantity: string) => Promise<Trace>;

  /**
   * Sets an account's code and ABI.
   *
   * @example
   * ```ts
   * await net.deploy('vault', 'build/vault');
   * await net.deploy('vault', { wasm: bytes, abi: json });
   * ```
   */
  readonly deploy: (account: string, contract: ContractSource) => Promise<Trace>;

  /**
   * Creates or changes a permission, or with null deletes it. A new one's parent is `active` unless named.
   *
   * @example
   * ```ts
   * await net.setPermission('alice@trade', net.key('bot'));
   * await net.setPermission('fund@active', { threshold: 2, of: ['alice@active', 'bob@active', 'carol@active'] });
   * ```
   */
  readonly setPermission: (permission: string, authority: Authority | null, parent?: string) => Promise<Trace>;

  /**
   * Makes a permission the least that an account needs for an action or, if none is named, for a whole contract.
   *
   * @example
   * ```ts
   * await net.link('alice@trade', 'eosio.token', 'transfer');
   * ```
   */
  readonly link: (permission: string, contract: string, action?: string) => Promise<Trace>;

  /** Undoes a `link`. */
  readonly unlink: (account: string, contract: string, action?: string) => Promise<Trace>;

  /**
   * Lets a contract's code act as a permission, by adding `contract@eosio.code` to it.
   *
   * @example
   * ```ts
   * await net.grantCode('vault'); // vault's code may act as vault@active
   * await net.grantCode('alice@trade', 'exchange');
   * ```
   */
  readonly grantCode: (permission: string, contract?: string) => Promise<Trace>;

  /**
   * Makes the chain match a permissions file, all or nothing, and creates the accounts that it lacks. A key that the
   * testnet does not hold gives way to `key(thatPublicKey)`, so that a file with real keys can be tried.
   */
  readonly applyPermissions: (file: string | URL) => Promise<void>;

  /** The testnet's clock. Contracts see the time of the next block, which is up to half a second later. */
  readonly now: () => Date;

  /** Lets time pass until the chain is this many blocks longer. One if left out. */
  readonly produceBlocks: (count?: number) => Promise<void>;

  /**
   * Moves the clock on by a duration, or up to a date. Only the last two rounds get blocks, so a year is as quick as a
   * minute. While a fault is in force no time is skipped, and a call may cover up to six hours.
   *
   * @example
   * ```ts
   * await net.advanceTime({ days: 365 });
   * ```
   */
  readonly advanceTime: (by: Duration | Date) => Promise<void>;

  /**
   * Lets time pass until all that was pushed is irreversible, or was refused by the branch that won a fork. It throws if
   * finality has stalled, or if a transaction expired or was lost before that, and names the transaction.
   */
  readonly waitForIrreversible: () => Promise<void>;

  /** Saves the chain, pending transactions, the clock, the keys held, and every node with its faults. */
  readonly snapshot: () => Promise<Snapshot>;

  /** Goes back, or forward, to a snapshot of this testnet. It can be restored any number of times. */
  readonly restore: (snapshot: Snapshot) => Promise<void>;

  /** Relays first, then producers, then those that were added. */
  readonly nodes: readonly TestnetNode[];

  /** The node of that name, such as `relay.a` or `producer.b`. */
  readonly node: (name: string) => TestnetNode;

  /**
   * No message passes between two groups. The nodes that are not named form one more.
   *
   * @example
   * ```ts
   * await net.partition(['producer.a'], ['producer.b']);
   * ```
   */
  readonly partition: (...groups: (readonly string[])[]) => Promise<void>;

  /** A one-way partition: nothing that `from` sends reaches `to`. */
  readonly cut: (from: readonly string[], to: readonly string[]) => Promise<void>;

  /**
   * Delays, loses, repeats or reorders messages.
   *
   * @example
   * ```ts
   * await net.disturb({ loss: 0.3, to: ['relay.a'] });
   * ```
   */
  readonly disturb: (disturbance: Disturbance) => Promise<void>;

  /** Ends every partition and disturbance. The nodes find each other again as time passes. */
  readonly heal: () => Promise<void>;

  /** Stops the nodes and closes the ports, after the calls made before it. A second call does nothing. */
  readonly close: () => Promise<void>;
}
