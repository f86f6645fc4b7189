/** A key as text, in the forms that every Antelope client reads. */
export interface KeyPair {
  readonly publicKey: string;
  readonly privateKey: string;
}

/** A public key, a key pair, or a permission such as `'bob@active'` or `'vault@eosio.code'`. */
type Factor = string | KeyPair;

interface Factors {
  readonly threshold: number;
  readonly keys: readonly { readonly key: string; readonly weight: number }[];
  readonly accounts: readonly {
    readonly permission: { readonly actor: string; readonly permission: string };
    readonly weight: number;
  }[];
  readonly waits: readonly { readonly wait_sec: number; readonly weight: number }[];
}

/**
 * Who can act for a permission: one factor, a number of several, or the chain's own JSON in any order.
 *
 * @example
 * ```ts
 * const twoOfThree = { threshold: 2, of: ['alice@active', 'bob@active', net.key('backup')] };
 * ```
 */
export type Authority =
  | Factor
  | { readonly threshold: number; readonly of: readonly Factor[] }
  | (Pick<Factors, 'threshold'> & Partial<Factors>);

/** The answer of `get_account`. */
export interface Account {
  readonly account_name: string;
  readonly created: string;
  readonly privileged: boolean;
  readonly ram_usage: number;
  readonly permissions: readonly {
    readonly perm_name: string;
    readonly parent: string;
    readonly required_auth: Factors;
    readonly linked_actions: readonly { readonly account: string; readonly action?: string }[];
  }[];
  readonly [field: string]: unknown;
}
