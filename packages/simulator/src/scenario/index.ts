export { runReal } from './drivers/real.ts';
export { checkRemote, type RemoteNetwork, runRemote } from './drivers/remote.ts';
export { runVirtual } from './drivers/virtual.ts';
export { loadScenario, parseScenario, type Scenario } from './plan.ts';
export { describeFailure, type Result, toJsonReport, toJunit } from './report.ts';
export type { HeldRun } from './run.ts';
