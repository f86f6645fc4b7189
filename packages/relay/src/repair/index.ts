export { type BlockRange, checkFolder, type CheckReport, checkStore } from './check.ts';
export { rebuild } from './rebuild.ts';
export { repairFolder, type RepairOptions, type RepairReport } from './repair-folder.ts';
