import { refuse } from '@oribi/protocol';
import { charge } from '../runtime/fuel.ts';
import { memory } from '../runtime/memory.ts';
import { shared } from '../runtime/shared-memory.ts';
import { BYTE_FUEL, chargeBytes } from './buffers.ts';
import { CALL_FUEL, type HostFunction, hostFunction, type HostFunctions } from './define.ts';

/** Contracts copy every field that they unpack. Up to this size a loop beats the call into `copyWithin`. */
const SHORT_COPY_BYTES = 32;

/** Even for no bytes, the target must be a place in memory. */
function reachTarget(target: number, sizeBytes: number): void {
  memory.reach(target, sizeBytes || 1);
  chargeBytes(sizeBytes, BYTE_FUEL.copied);
}

function memcpy(target: number, source: number, sizeBytes: number): number {
  memory.reach(source, sizeBytes);
  reachTarget(target, sizeBytes);
  if (Math.abs(target - source) < sizeBytes) {
    refuse('overlapping_memory_error', `memcpy's ${sizeBytes} bytes at ${source} and ${target} overlap: use memmove`);
  }
  const { bytes } = shared;
  if (sizeBytes > SHORT_COPY_BYTES) bytes.copyWithin(target, source, source + sizeBytes);
  else for (let index = 0; index < sizeBytes; index++) bytes[target + index] = bytes[source + index]!;
  return target;
}

function memmove(target: number, source: number, sizeBytes: number): number {
  memory.reach(source, sizeBytes);
  reachTarget(target, sizeBytes);
  shared.bytes.copyWithin(target, source, source + sizeBytes);
  return target;
}

function memset(target: number, byte: number, sizeBytes: number): number {
  reachTarget(target, sizeBytes);
  shared.bytes.fill(byte, target, target + sizeBytes);
  return target;
}

function memcmp(left: number, right: number, sizeBytes: number): number {
  memory.reach(left, sizeBytes);
  memory.reach(right, sizeBytes);
  const { bytes } = shared;
  let equalBytes = 0;
  while (equalBytes < sizeBytes && bytes[left + equalBytes] === bytes[right + equalBytes]) equalBytes++;
  charge(equalBytes);
  return equalBytes === sizeBytes ? 0 : Math.sign(bytes[left + equalBytes]! - bytes[right + equalBytes]!);
}

const memoryFunction = (run: typeof memcpy): HostFunction =>
  hostFunction(['i32', 'i32', 'i32'], 'i32', 2 * CALL_FUEL.trivial, run);

export const memoryFunctions = (): HostFunctions => ({
  memcpy: memoryFunction(memcpy),
  memmove: memoryFunction(memmove),
  memset: memoryFunction(memset),
  memcmp: memoryFunction(memcmp),
});
