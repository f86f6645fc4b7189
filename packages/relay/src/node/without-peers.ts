import type { Transport } from '@oribi/p2p';
import { silentLogger, systemClock } from '@oribi/p2p/environment';
import { type Genesis, InvariantError } from '@oribi/protocol';
import { type NodeOptions, RelayNode } from './relay-node.ts';

const NO_PEERS: Transport = {
  dial(url) {
    throw new InvariantError(`a replay has no peers, and cannot dial ${url}`);
  },
  accept: () => () => undefined,
};

/** A node that takes only the blocks that it is handed. */
export function openWithoutPeers(
  /** Undefined for a store that holds a chain. */
  genesis: Genesis | undefined,
  options: Pick<NodeOptions, 'store' | 'recovery' | 'keepsBlocks'>,
): Promise<RelayNode> {
  const surroundings = { clock: systemClock, random: Math.random, transport: NO_PEERS, log: silentLogger };
  return RelayNode.open({ name: 'replay', peerUrls: [], ...surroundings, ...options }, genesis && { genesis });
}
