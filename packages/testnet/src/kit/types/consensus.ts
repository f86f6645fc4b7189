import type { Authority } from './accounts.ts';
import type { Duration } from './time.ts';

/** `failed` is one that a node had accepted, and that expired or no longer runs on the branch that won. */
export type TransactionStatus = 'pending' | 'in-block' | 'irreversible' | 'failed' | 'unknown';

/** The producers of each schedule. One is proposed, then pending, then active, with finality needed in between. */
export interface Schedule {
  readonly active: readonly string[];
  readonly pending: readonly string[] | undefined;
  readonly proposed: readonly string[] | undefined;
}

/** What became of a transaction that a producer put into a block unchecked. A node that never got the block is in neither list. */
export interface Forced {
  /** The transaction's. */
  readonly id: string;
  readonly blockNumber: number;
  readonly blockId: string;
  readonly acceptedBy: readonly string[];
  readonly refusedBy: readonly { readonly node: string; readonly errorName: string; readonly reason: string }[];
}

export interface ExpectedLink {
  readonly account: string;
  /** As in `eosio.token::transfer`, or a contract alone. */
  readonly action: string;
  /** Null if it is not linked. */
  readonly permission: string | null;
}

/** The conditions of a scenario's `expect`. All must hold at once, on every node of `on`. */
export interface Expectation {
  /** All that run, if left out. */
  readonly on?: string | readonly string[];
  /** How long to wait. A minute and three rounds if left out; zero checks at once. */
  readonly within?: Duration;
  /** How long they must then go on holding. */
  readonly for?: Duration;
  /** True: the nodes are on one branch, at most a block apart. False: some are on different ones. */
  readonly agreement?: boolean;
  /** Whether the head passes the block that is the head now. `stalled` needs `for`. */
  readonly head?: 'moving' | 'stalled';
  /** The same, of the irreversible block. */
  readonly finality?: 'moving' | 'stalled';
  /** A table has just these rows. Fields that are left out may be anything. */
  readonly rows?: {
    readonly contract: string;
    readonly table: string;
    readonly scope: string | number;
    readonly are: readonly unknown[];
  };
  /** By account, as in `'10 SYS'` or `'10 GOLD@mytoken'`. */
  readonly balance?: Readonly<Record<string, string>>;
  /** By permission, as in `alice@active`. Null if there is none. */
  readonly permission?: Readonly<Record<string, Authority | null>>;
  readonly link?: ExpectedLink | readonly ExpectedLink[];
  /** The active producers. */
  readonly schedule?: readonly string[];
  /** The finalizers of the active policy, in any order. */
  readonly finalizers?: readonly string[];
  /** Each of these producers makes a new block. */
  readonly producing?: string | readonly string[];
  /** By transaction id. */
  readonly transaction?: Readonly<Record<string, TransactionStatus>>;
  /** All that each node has accepted is irreversible, or has failed. */
  readonly settled?: true;
  /** One line of the node's log, since the start or the last restore, holds all of these. */
  readonly log?: string | readonly string[];
  /** The node's condition and problems, as `oribi status` shows them, hold all of these. */
  readonly status?: string | readonly string[];
}

/** Waiting on what the nodes say. */
export interface Expectations {
  /**
   * Lets time pass until the conditions hold, or a function of your own gives true. It throws what is the case
   * instead, and where each node stands.
   *
   * @example
   * ```ts
   * await net.waitUntil({ agreement: true, balance: { alice: '10 SYS' } });
   * await net.waitUntil(async () => (await net.getRows('vault', 'locks')).length === 0);
   * ```
   */
  readonly waitUntil: (
    what: Expectation | (() => boolean | Promise<boolean>),
    options?: { readonly within?: Duration },
  ) => Promise<void>;

  /** Whether these nodes, or all that run, are now on one branch and at most a block apart. */
  readonly hasAgreement: (nodes?: readonly string[]) => Promise<boolean>;
}
