// What a supervisor and the process of one of its nodes tell each other.
import type { NodeStatus, Problem } from '@oribi/api';
import type { Faults } from '@oribi/p2p';
import type { Name } from '@oribi/protocol';
import type { LogLevel, NewChain } from '@oribi/relay';
import type { NodeLayout, SafetyRecord } from '@oribi/testnet';

export interface ListenOrder {
  readonly port: number;
  readonly host: string;
  readonly allowedHosts: readonly string[];
  readonly allowSteering?: readonly string[];
}

/** All that is wrong with one node's surroundings. */
export interface NodeFaults {
  readonly incoming: readonly (readonly [peer: string, faults: Faults])[];
  readonly clockSkewMs: number;
}

/** What a node does, which may change while it runs. */
export interface Assignment {
  readonly layout: Omit<NodeLayout, 'peers'>;
  readonly peerUrls: readonly string[];
  /** Private keys as text, which a producer holds beside its own. */
  readonly signingKeys: readonly string[];
}

export interface RunOrder extends Assignment {
  readonly dataDir: string;
  readonly pauseVoteTimeoutMs?: number;
  readonly logFile: string;
  readonly logLevel: LogLevel;
  readonly stateCacheMb?: number;
  readonly retainBlocks?: number;
  /** The node removes it if its supervisor dies, which then cannot. */
  readonly clusterFile: string;
  readonly chain: NewChain;
  readonly faucet?: boolean;
  readonly faults: NodeFaults;
  readonly pageFolder?: string;
  /** For another child entry's hooks. */
  readonly data: unknown;
}

/** The safety record of a producer's finalizer key, on its way to a standby. */
export interface MovedRecord {
  readonly account: Name;
  readonly record: SafetyRecord;
}

/** What a supervisor may ask of a node's process. */
export interface ChildCalls {
  /** Resolves with its URL. */
  listen(order: ListenOrder): Promise<string>;
  run(order: RunOrder): Promise<void>;
  setFaults(faults: NodeFaults): void;
  assign(assignment: Assignment): void;
  safetyRecord(account: Name): Partial<MovedRecord>;
  adoptSafetyRecord(moved: MovedRecord): Promise<void>;
  /** Answers as its HTTP API does. */
  request(request: { path: string; body: string }): Promise<{ status: number; body: string }>;
  status(): NodeStatus;
  /** Closes the node and ends the process, so no answer comes. */
  stop(): void;
}

export interface Call {
  readonly id: number;
  readonly method: keyof ChildCalls;
  readonly argument: unknown;
}

/** What a node tells unasked. */
export type Notice =
  | { readonly kind: 'live' }
  | {
      readonly kind: 'produced';
      readonly number: number;
      readonly transactions: number;
      readonly sample: readonly string[];
    }
  | {
      readonly kind: 'refused';
      readonly actions: string;
      readonly reason: string;
      readonly cause?: string;
      readonly untold: number;
    }
  | { readonly kind: 'fork'; readonly number: number; readonly producer: string; readonly undone: number }
  | { readonly kind: 'problems'; readonly problems: readonly Problem[] }
  | { readonly kind: 'upgrade'; readonly message: string }
  | { readonly kind: 'warning'; readonly message: string };

export type ChildMessage =
  { readonly id: number; readonly result?: unknown; readonly error?: string } | { readonly notice: Notice };
