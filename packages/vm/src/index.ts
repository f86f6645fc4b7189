export { FUEL_PER_MICROSECOND } from './runtime/fuel.ts';
export * from './host.ts';
export * from './limits.ts';
export { runContract } from './runtime/run.ts';
export * from './validate.ts';
