// What the command, scenarios and the kit do to a cluster, through its HTTP API and a `Driver`.
export type { Access, Answer, Driver, Roster } from './driver.ts';
export { policyProposalOn } from './finalizer-policy.ts';
export { force, type Forced } from './force.ts';
export { nodeIn, nodeSigningFor, withFailover, withNewKey, withNode, withoutNode } from './layout-changes.ts';
export { addNode, failOver, firstRunning, removeNode, rotateKey } from './operations.ts';
export { authorityIn, type Governor, proposalOn } from './schedule.ts';
export { type ChainInfo, patienceMs, Refusal, Session } from './session.ts';
export { push, pushOrFail, stateOf } from './transactions.ts';
