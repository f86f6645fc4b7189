export { describeSnapshot, loadSnapshot, type SnapshotProgress } from './load.ts';
export type { SnapshotHead, SnapshotSummary } from './read.ts';
export { writeSnapshot } from './write.ts';
export { createSnapshot } from './create.ts';
export { checkNoImportWasCut, importSnapshot } from './import.ts';
