// The simulator. It draws a scenario of load and faults from a seed, runs it in virtual time, and shrinks one that fails.
export { drawScenario } from './draw-scenario.ts';
export { shrink, type Shrunk } from './shrink.ts';
export { fileOfSeed, type SeedResult, simulate } from './simulate.ts';
