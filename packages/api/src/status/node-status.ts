// The JSON of /v1/oribi/status.
import type { K1Backend } from '@oribi/protocol';

/** `starting` lasts until the first block since the node started. With `stalled`, blocks come but none turns irreversible. */
export type ChainCondition = 'starting' | 'syncing' | 'live' | 'stalled' | 'halted';

export interface BlockStatus {
  readonly number: number;
  readonly id: string;
  readonly time: string;
  readonly producer: string;
}

export interface Problem {
  readonly kind:
    | 'halted'
    | 'finality_stalled'
    | 'silent_producer'
    | 'silent_finalizer'
    | 'blocks_unavailable'
    | 'refused_peer'
    | 'clock_skew';
  /** The producer, finalizer or peer that it is about. */
  readonly subject?: string;
  readonly message: string;
}

export interface PeerReport {
  readonly name?: string;
  readonly url?: string;
  readonly state: 'connected' | 'connecting' | 'down' | 'refused';
  readonly direction: 'inbound' | 'outbound';
  readonly head?: number;
  readonly irreversible?: number;
  readonly earliest_block?: number;
  readonly reason?: string;
}

export interface FinalizerStatus {
  readonly name: string;
  readonly weight: number;
  readonly is_silent: boolean;
  /** The latest that has reached this node since it started. */
  readonly last_vote?: { readonly number: number; readonly is_strong: boolean };
}

export interface PolicyStatus {
  readonly generation: number;
  readonly threshold: number;
  readonly total_weight: number;
  /** Of those that are not silent. */
  readonly voting_weight: number;
  readonly has_quorum: boolean;
  readonly finalizers: readonly FinalizerStatus[];
}

export interface NodeStatus {
  readonly name: string;
  readonly role: 'relay' | 'producer';
  readonly chain_id: string;
  /** By the node's own clock. */
  readonly time: string;
  readonly condition: ChainCondition;
  readonly head: BlockStatus;
  readonly irreversible: BlockStatus;
  /** The number of the first block that it keeps. Nodes of the first release keep all, and do not say. */
  readonly earliest_block?: number;
  readonly pool_size: number;
  /** Nodes of the first release do not say. */
  readonly key_recovery?: K1Backend;
  readonly has_faucet?: true;
  readonly schedule: {
    readonly version: number;
    readonly producers: readonly string[];
    /** Whose slot it is. */
    readonly current: string;
    readonly silent: readonly string[];
    /** Under DPoS. */
    readonly needed_for_finality: number;
  };
  /** Only under Savanna: the active policy, and then the pending one if there is one. */
  readonly finalizer_policies?: readonly PolicyStatus[];
  readonly peers: readonly PeerReport[];
  /** The gravest comes first. */
  readonly problems: readonly Problem[];
}
