import type { NodeStatus } from '@oribi/api';
import type { LinkFaults } from './cluster-faults.ts';
import type { ProcessState } from './supervised-node.ts';

/** A node in `cluster.json`. `pid` is null while it is down. */
export interface ClusterMember {
  readonly name: string;
  readonly role: 'relay' | 'producer';
  readonly url: string;
  readonly pid: number | null;
}

export interface MemberStatus extends ClusterMember {
  readonly process: ProcessState;
  readonly clock_skew_ms: number;
  /** The node's own account. It is missing while the node is down, or does not answer. */
  readonly status?: NodeStatus;
}

export interface ClusterStatus {
  /** It was booted with one, which elects its producers. */
  readonly has_system_contract?: true;
  readonly chain_id: string;
  readonly nodes: readonly MemberStatus[];
  /** The partitions and disturbances in force, in words and link by link. */
  readonly faults: readonly string[];
  readonly links: readonly LinkFaults[];
}
