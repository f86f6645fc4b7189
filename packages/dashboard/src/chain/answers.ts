// The parts of nodeos's answers that the page shows.
import type { AccountJson } from '@oribi/auth/public';

export interface ActionJson {
  readonly account: string;
  readonly name: string;
  readonly authorization: readonly { readonly actor: string; readonly permission: string }[];
  /** Hex, if no ABI fits it. */
  readonly data: unknown;
}

export interface ActionTraceJson {
  readonly action_ordinal: number;
  readonly creator_action_ordinal: number;
  readonly receiver: string;
  readonly act: ActionJson;
  readonly console: string;
  readonly account_ram_deltas: readonly { readonly account: string; readonly delta: number }[];
  readonly receipt: object | null;
  readonly except?: object | null;
  readonly return_value_data?: unknown;
  readonly return_value_hex_data?: string;
}

export interface ReceiptJson {
  readonly status: string;
  readonly cpu_usage_us: number;
  readonly net_usage_words: number;
}

export interface TraceJson {
  readonly receipt: ReceiptJson | null;
  readonly action_traces: readonly ActionTraceJson[];
}

export interface HistoryJson {
  readonly block_num: number;
  readonly last_irreversible_block: number;
  readonly trx: { readonly receipt: ReceiptJson } | null;
  readonly traces: readonly ActionTraceJson[];
}

/** A digit for each finalizer of a policy. */
export interface QuorumJson {
  readonly strong_votes?: string;
  readonly weak_votes?: string;
}

export interface BlockJson {
  readonly id: string;
  readonly block_num: number;
  readonly timestamp: string;
  readonly producer: string;
  readonly confirmed: number;
  readonly previous: string;
  readonly schedule_version: number;
  readonly finality_extension?: { readonly qc_claim: { readonly block_num: number; readonly is_strong_qc: boolean } };
  readonly qc_extension?: {
    readonly qc: { readonly active_policy_sig: QuorumJson; readonly pending_policy_sig?: QuorumJson };
  };
  readonly transactions: readonly (ReceiptJson & {
    readonly trx: string | { readonly id: string; readonly transaction: { readonly actions: readonly ActionJson[] } };
  })[];
}

export interface FullAccountJson extends AccountJson {
  readonly created: string;
  readonly privileged: boolean;
  readonly last_code_update: string;
  readonly ram_usage: number;
  readonly ram_quota: number;
}

export interface AbiAnswer {
  readonly abi?: {
    readonly actions: readonly { readonly name: string }[];
    readonly tables: readonly { readonly name: string }[];
  };
}

export interface Page<Row> {
  readonly rows: readonly Row[];
  readonly more: boolean | string;
  readonly next_key?: string;
}

export interface ScopeJson {
  readonly scope: string;
  readonly table: string;
  readonly count: number;
}

export interface AuthorizedJson {
  readonly account_name: string;
  readonly permission_name: string;
  readonly weight: number;
  readonly threshold: number;
}
