// What a scenario's `expect` and the kit's `waitUntil` can ask for. It brings in zod, so the kit loads it on first use.
export { planExpectation } from './expectation.ts';
export { equalWeightsSchema, policySchema } from './policy.ts';
export { readBy } from './read.ts';
export { expectationSchema } from './schema.ts';
export * as is from './values.ts';
