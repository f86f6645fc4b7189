import { NO_BYTES, refuse, sha256Hex, utf8Text } from '@oribi/protocol';
import loadWabt from 'wabt';
import { DEFAULT_WASM_LIMITS, runContract, validateContract } from '../src/index.ts';

const wabt = await loadWabt();

export const ALL_FEATURES = { limits: DEFAULT_WASM_LIMITS, hasFeature: () => true };
export const FUEL = 150_000_000;

/** Assembles without checking, so that a test can hand the vm an invalid module. */
export function assemble(wat) {
  const module = wabt.parseWat('test.wat', wat);
  try {
    return module.toBinary({}).buffer;
  } finally {
    module.destroy();
  }
}

/** A host with a console and fuel. A test adds whatever else its contract calls. */
export function fakeHost(fields = {}) {
  return {
    receiver: 'app',
    action: { account: 'app', name: 'go', authorization: [], data: NO_BYTES },
    isPrivileged: false,
    isContextFree: false,
    fuel: { left: FUEL, exhausted: () => refuse('tx_cpu_usage_exceeded', 'out of fuel') },
    console: '',
    print(text) {
      this.console += typeof text === 'string' ? text : utf8Text(text);
    },
    ...fields,
  };
}

/** Deploys and runs a contract, given as text or bytes, and returns the host that it ran against. */
export function run(contract, fields = {}, limits = DEFAULT_WASM_LIMITS) {
  const code = typeof contract === 'string' ? assemble(contract) : contract;
  const host = fakeHost(fields);
  validateContract(code, { ...ALL_FEATURES, limits });
  runContract(sha256Hex(code), code, host, limits);
  return host;
}

/** The refusal as `name: message`, or 'accepted'. */
export function outcomeOf(work) {
  try {
    work();
    return 'accepted';
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}
