export { shrink, type Shrunk } from './shrink.ts';
export { fileOfSeed, type SeedResult, simulate } from './simulate.ts';
