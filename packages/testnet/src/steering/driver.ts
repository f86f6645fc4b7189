import type { Faults } from '@oribi/p2p';
import type { PackedTransaction } from '@oribi/protocol';
import type { NodeLayout } from '../layout.ts';
import type { Lie } from '../liars/lies.ts';
import type { Link } from '../links.ts';

export interface Answer {
  readonly status: number;
  readonly body: string;
}

/** A cluster as its clients see it. */
export interface Access {
  nowMs(): number;
  wait(durationMs: number): Promise<void>;
  /** A request to a node's HTTP API. */
  call(node: string, path: string, body: string): Promise<Answer>;
}

/** A cluster whose members can change while it runs. */
export interface Roster extends Access {
  readonly layout: readonly NodeLayout[];
  isRunning(node: string): boolean;
  /**
   * Starts the nodes that are new, removes those that are gone, and gives the others their peers and keys. A new node's
   * links have the faults of those of `beside`, or it would bridge a partition.
   */
  setLayout(layout: readonly NodeLayout[], beside?: string): Promise<void>;
}

/** All that a test does to a cluster, be it in virtual time or made of processes. */
export interface Driver extends Roster {
  /** A line of JSON each, from all of the node's lives. */
  logOf(node: string): Promise<readonly string[]>;
  injectFaults(links: readonly Link[], faults: Faults): Promise<void>;
  heal(): Promise<void>;
  start(node: string): Promise<void>;
  stop(node: string): Promise<void>;
  kill(node: string): Promise<void>;
  wipe(node: string): Promise<void>;
  skew(node: string, offsetMs: number): Promise<void>;
  lie(node: string, lie: Lie | 'none'): Promise<void>;
  /** Has the node's producer put it into its next block, unchecked. The node's log tells how that went. */
  force(node: string, packed: PackedTransaction): Promise<void>;
  /** Only a disk in memory can be damaged on demand. */
  damage?(node: string): Promise<void>;
}
