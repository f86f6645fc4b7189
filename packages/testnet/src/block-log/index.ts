export { exportBlockLog } from './export.ts';
export type { Progress } from './import.ts';
export { verifyBlockLog } from './verify.ts';
