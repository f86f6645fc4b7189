export { readGenesisFile } from '../boot/genesis-file.ts';
export { parseFeatureName } from '../boot/features.ts';
export type { Notice } from '../process/messages.ts';
export type { SupervisorOptions } from './options.ts';
export { Supervisor } from './supervisor.ts';
