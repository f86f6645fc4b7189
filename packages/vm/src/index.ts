// Runs one contract, with the same result on every node and with no I/O. module/ parses the WebAssembly and holds it to
// nodeos's rules. instrument/ rewrites it to count fuel and depth, and runtime/ runs the result on V8. A contract calls
// the functions of host-functions/, which reach the chain only through the `Host` interface of host.ts.
export { FUEL_PER_MICROSECOND } from './runtime/fuel.ts';
export { allowedHostFunctions } from './host-functions/resolve.ts';
export * from './host.ts';
export * from './limits.ts';
export { runContract } from './runtime/run.ts';
export * from './validate.ts';
export { BINARY64, BINARY128, convert as convertFloat } from './math/float-format.ts';
