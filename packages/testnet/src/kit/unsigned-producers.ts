import { canSign } from '@oribi/consensus';
import { signerOf } from '../layout.ts';
import type { VirtualCluster } from '../virtual/virtual-cluster.ts';

/** Why some scheduled producers' blocks can never come, a line for each. A node that is merely down is not named. */
export function describeUnsignedProducers({ nodes }: VirtualCluster): string[] {
  const signers = nodes.flatMap(({ layout, producer }) => producer?.signer ?? signerOf(layout) ?? []);
  const scheduled = nodes.flatMap(({ relay }) => relay?.ledger.head.headerState.activeSchedule.producers ?? []);
  const lines = scheduled.flatMap(({ producer_name: name, authority }) => {
    const own = signers.filter(({ names }) => names.includes(name));
    if (own.length === 0) return `${name} is in the producer schedule, but no node of this testnet signs for it`;
    if (own.some(({ keys }) => canSign(authority, keys))) return [];
    return `${name} is in the producer schedule with a key that its node does not have`;
  });
  if (lines.length === 0) return [];
  const names = [...new Set(signers.flatMap((signer) => signer.names))].join(', ');
  return [...new Set(lines), `the nodes sign only for ${names}, each with its own keys`];
}
