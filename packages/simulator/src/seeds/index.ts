export { fileOfSeed, type SeedResult, simulate } from './simulate.ts';
