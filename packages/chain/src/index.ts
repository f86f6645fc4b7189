// The rules of the chain, with no I/O. A `State` (state/) is everything that blocks have made so far. A `PendingBlock`
// (block/) runs transactions on a clone of its parent's state; `sealBlock` signs it, and `validateBlock` runs another
// node's block through the same class. transaction/ checks and bills one transaction, and host/ gives each of its
// actions what a contract may see, with native/ for eosio's own actions and tables/ for rows. resources/ and ram.ts
// limit accounts, scheduled/ has delayed and deferred transactions, and history/ packs a block's traces for storage.
export type { AppliedBlock } from './block/applied-block.ts';
export { applyGenesis } from './block/genesis-block.ts';
export { PendingBlock, type Purpose } from './block/pending-block.ts';
export { sealBlock } from './block/seal-block.ts';
export { validateBlock } from './block/validate-block.ts';
export { checkChainConfig } from './check-config.ts';
export { type BlockHistory, concerns, type Included, readHistory } from './history/block-history.ts';
export {
  ACCOUNT_BUCKETS,
  accountsIn,
  ALL_BUCKETS,
  type Bucket,
  bucketOfAccount,
  bucketOfToken,
  INDEXED_ID_DIGITS,
  mentionsOf,
  offsetsOfToken,
  tokenOf,
} from './history/buckets.ts';
export { MAX_SIGNATURE_EXTRA_BYTES } from './host/chain-queries.ts';
export { usageReport, type UsageReport } from './resources/allowance.ts';
export { coreSymbolOf } from './resources/core-symbol.ts';
export { chainResourcesAfter, limitsAfter } from './resources/elastic-limits.ts';
export { type Shortage, ShortageError } from './resources/shortage.ts';
export { dueScheduled, nextScheduled } from './scheduled/queue.ts';
export { Deltas, Rewinding } from './state-history/deltas.ts';
export { packTraces } from './state-history/pack-traces.ts';
export { FIRST_STREAMED_NUMBER } from './state-history/row-changes.ts';
export { packSupplement, type Ran, readSupplement, type Supplement, tracesOf } from './state-history/supplement.ts';
export type { Step } from './state/base.ts';
export { Cache, CacheBudget } from './state/cache.ts';
export { changesOf, type StateChange } from './state/changes.ts';
export { everyRecord, recordSizes, stateDigest } from './state/dump.ts';
export { Format1State } from './state/from-format-1.ts';
export { OrderedMap } from './state/ordered-map.ts';
export type { Account, Globals, Scheduled, StoredLink, StoredPermission } from './state/records.ts';
export { DelayRefusedError } from './transaction/checks.ts';
export { hasSeen } from './state/seen.ts';
export { InconsistentSnapshotError, RecordJoiner } from './state/snapshot/joiner.ts';
export { type Section, SECTIONS, sectionsOf, type SnapshotVersion } from './state/snapshot/layout.ts';
export { SnapshotLoader } from './state/snapshot/loader.ts';
export { snapshotRowsOf } from './state/snapshot/rows-of-state.ts';
export type { EntrySink, RowReader, TableList } from './state/snapshot/table-loader.ts';
export type { State } from './state/state.ts';
export {
  packChanges,
  type RecordStore,
  type StoredChange,
  storedFormOf,
  StoredState,
  unpackChanges,
} from './state/stored-state.ts';
export * from './tables/scan.ts';
export * from './trace.ts';
export { checkNotExpired } from './transaction/checks.ts';
export type { SignedInput } from './transaction/run-input.ts';
