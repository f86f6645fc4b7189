// Runs scenario files. format/ checks a file, and plan.ts turns it into steps (steps/) before any node starts. run.ts
// plays those on a driver (drivers/): in virtual time, on real processes, or on a testnet that is running elsewhere.
export { runReal } from './drivers/real.ts';
export { checkRemote, type RemoteNetwork, runRemote } from './drivers/remote.ts';
export { runVirtual } from './drivers/virtual.ts';
export { loadScenario, parseScenario, type Scenario } from './plan.ts';
export { describeFailure, type Result, toJsonReport, toJunit } from './report.ts';
export type { HeldRun } from './run.ts';
