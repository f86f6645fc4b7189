import type { BlockRef } from '../host.ts';
import type { Sync } from '../sync/sync.ts';
import { goAwayText, isRefusal } from '../wire/go-away.ts';
import type { Dialer } from './dialer.ts';
import type { Mesh } from './mesh.ts';

export interface PeerStatus {
  /** Undefined for a configured peer that has never answered. */
  readonly name: string | undefined;
  /** Undefined for a peer that is not among the configured ones. */
  readonly url: string | undefined;
  readonly state: 'connected' | 'connecting' | 'down' | 'refused';
  readonly direction: 'inbound' | 'outbound';
  /** As the peer last claimed them, while it is connected. */
  readonly head?: BlockRef;
  readonly irreversible?: BlockRef;
  /** Only of a peer that does not keep every block. */
  readonly earliestNumber?: number;
  /** It no longer keeps the blocks that lead from our chain to its own, so it is not asked for any. */
  readonly isOutOfReach?: boolean;
  /** Whether we are fetching blocks from it. */
  readonly syncing: boolean;
  /** Why it is down or refused: a cause such as `wrong_chain`, a colon, and the details. */
  readonly reason?: string;
}

/** The connected peers, and then the configured ones that are not. */
export function peerStatuses(mesh: Mesh, sync: Sync): PeerStatus[] {
  const dialers = [...mesh.dialers.values()];
  const connected = [...mesh.peers.values()].map((peer): PeerStatus => ({
    name: peer.name,
    url: dialers.find((dialer) => mesh.peerAt(dialer) === peer)?.url,
    state: 'connected',
    direction: peer.direction,
    head: peer.position.head,
    irreversible: peer.position.irreversible,
    ...(peer.position.earliestNumber > 1 && {
      earliestNumber: peer.position.earliestNumber,
      isOutOfReach: sync.isOutOfReach(peer),
    }),
    syncing: peer === sync.peer,
  }));
  return [...connected, ...dialers.filter((dialer) => !mesh.peerAt(dialer)).map(absentStatus)];
}

function absentStatus({ url, known, lastGoAway }: Dialer): PeerStatus {
  const status = { name: known?.name, url, direction: 'outbound', syncing: false } as const;
  if (!lastGoAway) return { ...status, state: 'connecting' };
  const isRefused = isRefusal(lastGoAway) || lastGoAway.cause === 'backed_off' || lastGoAway.cause === 'full';
  return { ...status, state: isRefused ? 'refused' : 'down', reason: goAwayText(lastGoAway) };
}
