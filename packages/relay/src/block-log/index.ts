export { BlockLogFile } from './block-log-file.ts';
export { exportBlockLog, withArchive } from './export.ts';
export { genesisOfLog, importBlockLog, type Progress, type ProgressListener } from './import.ts';
export { verifyBlockLog } from './verify.ts';
