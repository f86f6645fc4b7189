// What the two watch routes answer. Times are milliseconds since 1970, by the node's own clock.
import type { Explanation } from '@oribi/auth';
import type { Checksum256, Name } from '@oribi/protocol';
import type { NodeStatus } from '../status/node-status.ts';

export interface BlockPlace {
  readonly id: Checksum256;
  readonly number: number;
}

/** The finalizers of the voted block's active policy, by how the certificate has them. */
export interface WatchedCertificate {
  readonly strong: readonly string[];
  readonly weak: readonly string[];
  readonly absent: readonly string[];
}

export interface WatchedBlock extends BlockPlace {
  readonly previous: Checksum256;
  readonly producer: Name;
  readonly slot: number;
  readonly transaction_count: number;
  /** Only if it carries one, and came while the node was watched. */
  readonly certificate?: WatchedCertificate;
}

export interface WatchedError {
  readonly name: string;
  readonly message: string;
}

/** A producer's misconduct. */
export interface WatchedAlarm {
  readonly kind: 'block-refused' | 'double-signing';
  readonly time_ms: number;
  readonly block: BlockPlace;
  readonly producer: Name;
  readonly reason: string;
}

export interface WatchedTransaction {
  readonly id: Checksum256;
  readonly time_ms: number;
  /** The peer that sent it; null for a client. */
  readonly from: string | null;
  /** `data` is left out if it is long. */
  readonly first_action: { readonly account: Name; readonly name: Name; readonly data?: unknown } | null;
  readonly action_count: number;
  /** As `alice@active`. */
  readonly first_authorizer: string | null;
  /** `dropped`: it was accepted, and then ceased to run before any block held it. */
  readonly outcome: 'accepted' | 'refused' | 'dropped';
  readonly error: WatchedError | null;
  /** The block that holds it on this node's branch. */
  readonly block: BlockPlace | null;
}

export interface EventsAnswer {
  /** To send with the next request, for only what is newer. */
  readonly cursor: string;
  readonly status: NodeStatus;
  /** How many transactions the node has checked since it started, kept or not. */
  readonly checked_count: number;
  /** Under load only some transactions are kept. */
  readonly is_sampling: boolean;
  readonly blocks: readonly WatchedBlock[];
  readonly alarms: readonly WatchedAlarm[];
  /** Those that are new or have changed. */
  readonly transactions: readonly WatchedTransaction[];
}

export type JourneyStep = { readonly time_ms: number } & (
  | { readonly kind: 'accepted'; readonly from: string | null }
  | { readonly kind: 'refused'; readonly from: string | null; readonly error: WatchedError }
  | { readonly kind: 'dropped'; readonly error: WatchedError }
  | { readonly kind: 'included'; readonly block: BlockPlace; readonly producer: Name }
);

/** All is empty for a transaction that the node does not remember. */
export interface JourneyAnswer {
  readonly transaction: WatchedTransaction | null;
  readonly steps: readonly JourneyStep[];
  /** The actions as they were sent, decoded. This and the next two are filled only if `details` is asked for. */
  readonly actions: readonly unknown[];
  /** As in nodeos, from the run that decided its outcome. Null if it came only in a block. */
  readonly trace: unknown;
  readonly explanation: Explanation | null;
}
