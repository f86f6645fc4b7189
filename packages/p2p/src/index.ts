export { type Clock, skewed, systemClock } from './environment/clock.ts';
export { type Logger, silentLogger } from './environment/logger.ts';
export { type Random, seededRandom } from './environment/random.ts';
export { VirtualClock } from './environment/virtual-clock.ts';
export type { BlockRef, GossipHost, PendingTransaction, Verdict } from './host.ts';
export type { Connection, ConnectionListener, Transport } from './transport/transport.ts';
