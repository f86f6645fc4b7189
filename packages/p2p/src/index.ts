// Connects nodes. A `Network` keeps a mesh of peers over a `Transport` (WebSockets, memory, or either with faults),
// gossips blocks and transactions, and fetches missing blocks. It judges none of them: its `GossipHost` does.
// Clocks, randomness and logging are in `@oribi/p2p/environment`. docs/p2p.md describes the protocol.
export { type Direction, EVERY_PEER, FaultRules, type Faults } from './faults/fault-rules.ts';
export { FaultyTransport } from './faults/faulty-transport.ts';
export type { BlockRef, GossipHost, PendingTransaction, Verdict } from './host.ts';
export { CONGESTED_BYTES } from './limits.ts';
export { Network, type NetworkOptions } from './network.ts';
export type { PeerStatus } from './peers/peer-status.ts';
export { privateTransport } from './secret/private-transport.ts';
export { MemoryNetwork } from './transport/memory-network.ts';
export { peerSocketUrl } from './transport/peer-url.ts';
export type { Connection, ConnectionListener, Transport } from './transport/transport.ts';
export { hasNoOrigin, serveUpgrades, type UpgradeGuard } from './transport/upgrades.ts';
export { WebSocketTransport } from './transport/websocket-transport.ts';
