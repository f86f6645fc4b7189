import { Producer } from '@oribi/producer';
import type { VirtualCluster } from '../virtual/virtual-cluster.ts';
import type { VirtualNode } from '../virtual/virtual-node.ts';

function faultOf({ name, relay, producer, clockSkewMs, transport }: VirtualNode, names: string[]): string | undefined {
  if (!relay) return `${name} is down`;
  if (clockSkewMs !== 0) return `the clock of ${name} is off`;
  if (producer && producer.constructor !== Producer) return `${name} lies`;
  const sender = names.find((from) => Object.values(transport.faults.get(from, 'from') ?? {}).some(Boolean));
  return sender && `the link from ${sender} to ${name} is cut or disturbed`;
}

/** One of the faults that last until the test ends them, in words. Undefined if the network is sound. */
export function faultInForce({ nodes }: VirtualCluster): string | undefined {
  const names = nodes.map(({ name }) => name);
  return nodes.map((node) => faultOf(node, names)).find(Boolean);
}
