import type { FaultRules } from '@oribi/p2p';
import type { MemoryStore, NodeSnapshot } from '@oribi/relay';
import { VirtualCluster, type VirtualClusterOptions } from './virtual-cluster.ts';
import type { VirtualNode } from './virtual-node.ts';

interface MachineSnapshot {
  readonly layout: VirtualNode['layout'];
  readonly store: MemoryStore;
  /** Undefined if it was down. */
  readonly node: NodeSnapshot | undefined;
  readonly faults: FaultRules;
  readonly clockSkewMs: number;
  readonly makeProducer: VirtualNode['makeProducer'];
}

/** Connections are no part of it: restored nodes dial again, and so recover whatever was on the wires. */
export interface ClusterSnapshot {
  readonly nowMs: number;
  readonly machines: readonly MachineSnapshot[];
}

/** Its cost does not grow with the chain or its state. */
export async function snapshotCluster({ clock, nodes }: VirtualCluster): Promise<ClusterSnapshot> {
  // No time passes here, but what is due runs and what is staged is written.
  await clock.advance(0);
  const machines = nodes.map(({ layout, store, relay, transport, clockSkewMs, makeProducer }) => ({
    layout,
    store: store.clone(),
    node: relay?.snapshot(),
    faults: transport.faults.clone(),
    clockSkewMs,
    makeProducer,
  }));
  return { nowMs: clock.nowMs(), machines };
}

/** A new cluster that goes on from the snapshot. It has the nodes that the cluster had then. */
export function restoreCluster(
  options: Omit<VirtualClusterOptions, 'startMs' | 'layout'>,
  { nowMs, machines }: ClusterSnapshot,
): VirtualCluster {
  const cluster = new VirtualCluster({ ...options, layout: machines.map(({ layout }) => layout), startMs: nowMs });
  for (const [index, { store, node, faults, clockSkewMs, makeProducer }] of machines.entries()) {
    const machine = Object.assign(cluster.nodes[index]!, { clockSkewMs, makeProducer });
    machine.transport.faults.adopt(faults);
    if (node) machine.restore({ store, node });
    else machine.store = store.clone();
  }
  return cluster;
}
