import type { AuthorityJson, Name } from '@oribi/protocol';

/** nodeos puts a large number in quotes. -1 is unlimited. */
export type Amount = number | string;

export interface LinkedAction {
  readonly account: Name;
  readonly action?: Name;
}

export interface PermissionAnswer {
  readonly perm_name: Name;
  readonly parent: Name;
  readonly required_auth: AuthorityJson;
  readonly linked_actions?: readonly LinkedAction[];
}

export interface Bandwidth {
  readonly used: Amount;
  readonly current_used?: Amount;
  readonly available: Amount;
  readonly max: Amount;
}

interface Stake {
  readonly net_weight: string;
  readonly cpu_weight: string;
}

/** The part of `get_account`'s answer that we show. */
export interface AccountAnswer {
  readonly created: string;
  readonly privileged: boolean;
  readonly permissions: readonly PermissionAnswer[];
  readonly eosio_any_linked_actions?: readonly LinkedAction[];
  readonly ram_quota: Amount;
  readonly ram_usage: Amount;
  readonly net_limit: Bandwidth;
  readonly cpu_limit: Bandwidth;
  readonly core_liquid_balance?: string;
  readonly self_delegated_bandwidth?: Stake | null;
  readonly refund_request?: { readonly net_amount: string; readonly cpu_amount: string } | null;
  readonly voter_info?: { readonly proxy: Name; readonly producers: readonly Name[] } | null;
}
