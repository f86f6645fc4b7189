import type { Faults } from '@oribi/p2p';
import type { Lie, NodeLayout, Route } from '@oribi/testnet';

export interface NetworkPlan {
  readonly layout: readonly NodeLayout[];
  readonly otherGenesis: readonly string[];
  readonly down: readonly string[];
  readonly diskLatencyMs: number;
}

export interface Answer {
  readonly status: number;
  readonly body: string;
}

/** All that a scenario does to a cluster, be it in virtual time or made of processes. */
export interface Driver {
  nowMs(): number;
  wait(durationMs: number): Promise<void>;
  /** A request to a node's HTTP API. */
  call(node: string, path: string, body: string): Promise<Answer>;
  /** A line of JSON each, from all of the node's lives. */
  logOf(node: string): Promise<readonly string[]>;
  injectFaults(routes: readonly Route[], faults: Faults): Promise<void>;
  heal(): Promise<void>;
  start(node: string): Promise<void>;
  stop(node: string): Promise<void>;
  kill(node: string): Promise<void>;
  wipe(node: string): Promise<void>;
  skew(node: string, offsetMs: number): Promise<void>;
  lie(node: string, lie: Lie | 'none'): Promise<void>;
}
