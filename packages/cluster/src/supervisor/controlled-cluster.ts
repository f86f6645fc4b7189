import type { Faults } from '@oribi/p2p';
import type { PrivateKey } from '@oribi/protocol';
import type { NodeLayout } from '@oribi/testnet';
import type { ClusterStatus } from './cluster-status.ts';
import type { SupervisedNode } from './supervised-node.ts';

/** What the control routes may do to a cluster. `Supervisor` does it, and owns the server of those routes. */
export interface ControlledCluster {
  readonly nodes: readonly SupervisedNode[];
  /** The keys that the user has given it. */
  readonly signingKeys: readonly PrivateKey[];
  setLayout(layout: readonly NodeLayout[], beside?: string): Promise<void>;
  node(name: string): SupervisedNode;
  status(): Promise<ClusterStatus>;
  wipe(name: string): Promise<void>;
  partition(...groups: (readonly string[])[]): Promise<void>;
  cut(from: readonly string[], to: readonly string[]): Promise<void>;
  disturb(faults: Faults, from?: readonly string[], to?: readonly string[]): Promise<void>;
  heal(): Promise<void>;
  skewClock(name: string, skewMs: number): Promise<void>;
  stop(): Promise<void>;
}
