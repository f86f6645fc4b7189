import { ChainError, type Checksum256, type Name, nameHighBits, nameLowBits, refuse } from '@oribi/protocol';
import type { Host } from '../host.ts';
import { REGISTER } from '../instrument/layout.ts';
import type { WasmLimits } from '../limits.ts';
import { cachedContract } from './cache.ts';
import { EXIT, setHost } from './current-host.ts';
import type { LoadedContract } from './load.ts';
import { MAX_PAGES, memory } from './memory.ts';
import { readRegister, writeRegister } from './shared-memory.ts';

/** All the frames of one action, as `frameBytesOf` counts them. V8's own stack, of 984 KiB, is never the limit. */
const MAX_STACK_BYTES = 600 * 1024;
const MAX_INT32 = 2 ** 31 - 1;

/** Delivers the host's action to a contract, from fresh memory and globals, and draws what it used from `host.fuel`. */
export function runContract(codeHash: Checksum256, code: Uint8Array, host: Host, limits: WasmLimits): void {
  const contract = cachedContract(codeHash, code);
  const { fuel } = host;
  const fuelAtStart = fuel.left;
  writeRegister(REGISTER.fuel, fuelAtStart);
  writeRegister(REGISTER.stackBytesLeft, MAX_STACK_BYTES);
  writeRegister(REGISTER.callsLeft, Math.min(limits.max_call_depth, MAX_INT32));
  writeArgument(0, host.receiver);
  writeArgument(1, host.action.account);
  writeArgument(2, host.action.name);

  let failure: unknown = EXIT;
  setHost(host);
  try {
    resetMemory(contract, limits);
    contract.run();
  } catch (error) {
    failure = error;
  }
  setHost(undefined);
  // A host that cannot read its state has judged nothing, so that must not become a refusal for want of fuel.
  if (failure !== EXIT && !(failure instanceof ChainError) && !isTrap(failure)) throw failure;

  // The host may have drawn on the fuel meanwhile, so only the contract's share is taken.
  const left = fuel.left - (fuelAtStart - readRegister(REGISTER.fuel));
  fuel.left = Math.max(left, 0);
  if (left < 0) fuel.exhausted();
  if (failure !== EXIT) report(failure, limits);
}

function writeArgument(position: number, name: Name): void {
  writeRegister(REGISTER.arguments + 8 * position, nameLowBits(name));
  writeRegister(REGISTER.arguments + 8 * position + 4, nameHighBits(name));
}

function resetMemory({ memory: bounds, image }: LoadedContract, limits: WasmLimits): void {
  const maxPages = Math.min(limits.max_pages, MAX_PAGES);
  if (bounds && bounds.initial > maxPages) {
    refuse('wasm_execution_error', `the contract starts with ${bounds.initial} pages, and the limit is ${maxPages}`);
  }
  memory.reset(bounds?.initial, Math.min(maxPages, bounds?.maximum ?? maxPages), image);
}

const isStackOverflow = (failure: unknown): boolean =>
  failure instanceof RangeError && failure.message.includes('call stack');
const isTrap = (failure: unknown): failure is Error =>
  failure instanceof WebAssembly.RuntimeError || isStackOverflow(failure);

function report(failure: unknown, { max_call_depth }: WasmLimits): never {
  if (!isTrap(failure)) throw failure;
  if (readRegister(REGISTER.stackBytesLeft) < 0) {
    refuse('wasm_execution_error', `the contract's nested calls need more than ${MAX_STACK_BYTES} bytes of stack`);
  }
  if (readRegister(REGISTER.callsLeft) < 0) {
    refuse('wasm_execution_error', `the contract's calls nest deeper than max_call_depth, which is ${max_call_depth}`);
  }
  refuse('wasm_execution_error', `the contract trapped: ${failure.message}`);
}
