import type { Clock } from './environment/clock.ts';
import type { Logger } from './environment/logger.ts';
import type { Random } from './environment/random.ts';
import type { GossipHost } from './host.ts';
import type { Transport } from './transport/transport.ts';
import type { NodeId, Position } from './wire/messages.ts';

/** What every part of one node's network is given. */
export interface Context {
  readonly name: string;
  readonly nodeId: NodeId;
  readonly host: GossipHost;
  readonly clock: Clock;
  readonly random: Random;
  readonly transport: Transport;
  readonly log: Logger;
}

export const positionOf = (host: GossipHost): Position => ({
  head: host.head(),
  irreversible: host.irreversible(),
  rank: host.rank(),
  earliestNumber: host.earliestNumber(),
});
