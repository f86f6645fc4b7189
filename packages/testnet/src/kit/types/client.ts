import type { Account } from './accounts.ts';
import type { Schedule, TransactionStatus } from './consensus.ts';
import type { Action, PushOptions, Trace } from './transactions.ts';

/** The answer of `get_info`. */
export interface ChainInfo {
  readonly chain_id: string;
  readonly head_block_num: number;
  readonly head_block_id: string;
  readonly head_block_time: string;
  readonly head_block_producer: string;
  readonly last_irreversible_block_num: number;
  readonly last_irreversible_block_id: string;
  readonly [field: string]: unknown;
}

export interface RowQuery {
  /** The contract's own name if left out. */
  readonly scope?: string | number | bigint;
  /** The first key to read. */
  readonly from?: string | number | bigint;
  /** The last key to read. */
  readonly to?: string | number | bigint;
  /** All the rows if left out. */
  readonly limit?: number;
  readonly reverse?: boolean;
  /** 1 is the primary key, 2 the first secondary index, and so on. */
  readonly index?: number;
  /** How to read `from` and `to`. A secondary index needs it. */
  readonly keyType?: 'name' | 'i64' | 'i128' | 'i256' | 'float64' | 'float128' | 'sha256' | 'ripemd160';
}

/** What a client can ask of a node. Reads see the transactions that the node has accepted, in a block or not. */
export interface ChainClient {
  /**
   * Signs one transaction with the keys that it needs, and resolves once the node has accepted it. No block is made.
   *
   * @throws {@link RefusalError} if the chain refuses it.
   * @example
   * ```ts
   * const data = { from: 'alice', to: 'bob', quantity: '1.0000 SYS', memo: '' };
   * await net.push({ account: 'eosio.token', name: 'transfer', authorization: ['alice'], data });
   * ```
   */
  readonly push: (actions: Action | readonly Action[], options?: PushOptions) => Promise<Trace>;

  /**
   * Runs a read-only action, which declares no permission and changes nothing, for its return value.
   *
   * @example
   * ```ts
   * const due = await net.read<string>({ account: 'vault', name: 'due', data: { owner: 'alice' } });
   * ```
   */
  readonly read: <Value = unknown>(action: Omit<Action, 'authorization'>) => Promise<Value>;

  /**
   * A table's rows, as the contract's ABI reads them.
   *
   * @example
   * ```ts
   * await net.getRows('eosio.token', 'accounts', { scope: 'alice' }); // [{ balance: '1.0000 SYS' }]
   * ```
   */
  readonly getRows: <Row = Record<string, unknown>>(
    contract: string,
    table: string,
    query?: RowQuery,
  ) => Promise<Row[]>;

  /**
   * An account's balance, which is zero if it never held the token. The token is `eosio.token`'s `SYS` unless named.
   *
   * @example
   * ```ts
   * await net.getBalance('alice'); // '0.0000 SYS'
   * ```
   */
  readonly getBalance: (account: string, symbol?: string, contract?: string) => Promise<string>;

  /** An account with its permissions, links and RAM. */
  readonly getAccount: (account: string) => Promise<Account>;

  /** The node's head and last irreversible block. */
  readonly getInfo: () => Promise<ChainInfo>;

  /** What has become of a transaction, as this node sees it. */
  readonly getTransactionStatus: (id: string) => Promise<TransactionStatus>;

  /** The active producers, and those of any schedule that is on its way. */
  readonly getSchedule: () => Promise<Schedule>;

  /**
   * Proposes these producers, each with its node's newest key. As on any chain, it does nothing while an earlier
   * proposal waits.
   *
   * @example
   * ```ts
   * await net.setSchedule(['producer.a', 'producer.b']);
   * await net.waitUntil({ schedule: ['producer.a', 'producer.b'] });
   * ```
   */
  readonly setSchedule: (producers: readonly string[]) => Promise<Trace>;

  /**
   * Under Savanna, proposes these producers as the finalizers: a list, or each with its weight. The threshold is just
   * above two thirds unless it is given.
   *
   * @example
   * ```ts
   * await net.setFinalizers({ 'producer.a': 2, 'producer.b': 1 });
   * await net.waitUntil({ finalizers: ['producer.a', 'producer.b'] });
   * ```
   */
  readonly setFinalizers: (
    finalizers: readonly string[] | Readonly<Record<string, number>>,
    options?: { readonly threshold?: number },
  ) => Promise<Trace>;

  /**
   * Answers the HTTP API for any host name, without a socket. A transaction sent this way gets its block before the
   * answer comes, and a client that keeps asking the same question sees a block pass each time.
   *
   * @example
   * ```ts
   * const client = new APIClient({ url: 'http://testnet', fetch: net.fetch });
   * ```
   */
  readonly fetch: (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

  /**
   * Serves `fetch` and the dashboard on 127.0.0.1 until the testnet closes, and resolves with the URL. The port is a free one unless
   * named, and does not keep the process alive.
   */
  readonly listen: (port?: number) => Promise<string>;
}
