/**
 * A real Antelope chain inside a test: no process, no port, and a clock that moves only when it must.
 *
 * @packageDocumentation
 */
export * from '@oribi/testnet/kit';
export { runScenario, type ScenarioOptions, type ScenarioResult } from './run-scenario.ts';
