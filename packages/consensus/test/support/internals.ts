// What tests of other packages plant bugs in. It is the module itself, so that a spy on it reaches its callers.
export * as finality from '../../src/dpos/finality.ts';
export * as policies from '../../src/savanna/policies.ts';
export * as voting from '../../src/savanna/vote.ts';
