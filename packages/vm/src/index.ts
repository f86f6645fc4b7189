export { FUEL_PER_MICROSECOND } from './runtime/fuel.ts';
export { allowedHostFunctions } from './host-functions/resolve.ts';
export * from './host.ts';
export * from './limits.ts';
export { runContract } from './runtime/run.ts';
export * from './validate.ts';
export { BINARY64, BINARY128, convert as convertFloat } from './math/float-format.ts';
