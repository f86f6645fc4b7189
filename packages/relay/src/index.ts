export type { Environment } from './node/environment.ts';
export type { NodeEventMap } from './node/events.ts';
export { inlineRecovery, type KeyRecovery } from './recovery/key-recovery.ts';
export { type BlockOpener, openSpeculativeBlock } from './node/pending.ts';
export { type NewChain, type NodeOptions, type NodeSnapshot, RelayNode } from './node/relay-node.ts';
export { LevelStore } from './store/level-store.ts';
export { MemoryStore } from './store/memory-store.ts';
export { type Store, StoreError } from './store/store.ts';
export { WorkerRecovery } from './recovery/worker-recovery.ts';
