export { SECTIONS } from '@oribi/chain';
export { consensusOf } from '@oribi/consensus';
export { describeSnapshot, loadSnapshot, type SnapshotProgress } from './load.ts';
export type { SnapshotHead, SnapshotSummary } from './read.ts';
export { writeSnapshot } from './write.ts';
export { createSnapshot } from './create.ts';
export { importSnapshot } from './import.ts';
