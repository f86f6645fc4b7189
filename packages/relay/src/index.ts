// A node that validates everything and signs nothing. `RelayNode` (node/) joins a `Ledger` of blocks and the `Pending`
// transactions to the peer network. It is handed its clock, transport, store and key recovery, so that a process and a
// test run the same code. store/ keeps blocks and state, recovery/ finds the keys behind signatures, and history/
// finds past transactions. What works on a whole chain at once, such as block logs and repair, has a subpath of its own.
export { type Drop, rememberDrops } from './history/dropped.ts';
export { History } from './history/history.ts';
export { createLogger, type LogLevel } from './log/logger.ts';
export { type CpuAccount, NodeBudgets, OverBudgetError, spend } from './node/cpu-budget.ts';
export { OverloadError } from './node/overload-gate.ts';
export { Ledger } from './node/ledger.ts';
export { openSpeculativeBlock, Pending } from './node/pending.ts';
export { type NewChain, type NodeOptions, type NodeSnapshot, RelayNode } from './node/relay-node.ts';
export { inlineRecovery, type KeyRecovery } from './recovery/key-recovery.ts';
export { WorkerRecovery } from './recovery/worker-recovery.ts';
export { type RecordedBlock, StateHistory } from './state-history/state-history.ts';
export { Archive } from './store/archive.ts';
export { LevelStore } from './store/level-store.ts';
export { MemoryStore } from './store/memory-store.ts';
export { checkNoImportWasCut, holdsStore, STORE_ENTRIES } from './store/migration.ts';
export { SafetyRecords } from './store/safety-records.ts';
export { DamageError, type Store, StoreError } from './store/store.ts';
