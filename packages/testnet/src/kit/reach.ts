// The clock stands still during a push, so a node may not yet have noticed a fault, or its end. The kit knows of both.
import type { VirtualCluster } from '../virtual/virtual-cluster.ts';

/** Whether a running producer can hear from that node, through others if need be. The kit's nodes all dial one another. */
export function reachesProducer({ nodes }: VirtualCluster, sender: string): boolean {
  const reached = new Set(nodes.filter(({ name }) => name === sender));
  for (const from of reached) {
    if (from.producer) return true;
    for (const to of nodes) if (to.relay && !to.transport.faults.get(from.name, 'from')?.block) reached.add(to);
  }
  return false;
}
