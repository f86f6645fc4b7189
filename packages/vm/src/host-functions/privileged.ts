import { nameFromBigInt, refuse, toHex } from '@oribi/protocol';
import { privilegedHost } from '../runtime/current-host.ts';
import { memory } from '../runtime/memory.ts';
import { BYTE_FUEL, copyWhole, input, isAligned64, requireApart, writeUint64 } from './buffers.ts';
import { CALL_FUEL, type HostFunction, hostFunction, type HostFunctions, needing } from './define.ts';

const LEGACY_SCHEDULE_FORMAT = 0n;
/** A legacy schedule, or a finalizer policy, has each key checked against its curve. */
const SCHEDULE_BYTE_FUEL = 1000;

function getResourceLimits(account: bigint, ramAt: number, netAt: number, cpuAt: number): void {
  for (const pointer of [ramAt, netAt, cpuAt]) memory.reference(pointer, 8);
  const { ramBytes, netWeight, cpuWeight } = privilegedHost().resourceLimits(nameFromBigInt(account));
  const writes = [
    [ramAt, ramBytes],
    [netAt, netWeight],
    [cpuAt, cpuWeight],
  ] as const;
  // Where the three overlap, nodeos's order shows: it writes through the misaligned pointers last.
  for (const [address, value] of writes) if (isAligned64(address)) writeUint64(address, value);
  for (const [address, value] of writes) if (!isAligned64(address)) writeUint64(address, value);
}

function setResourceLimits(account: bigint, ramBytes: bigint, netWeight: bigint, cpuWeight: bigint): void {
  const host = privilegedHost();
  const limits = { ramBytes, netWeight, cpuWeight };
  for (const [resource, value] of Object.entries(limits)) {
    if (value < -1n) refuse('wasm_execution_error', `${resource} is ${value}, and must be -1 (no limit) or more`);
  }
  host.setResourceLimits(nameFromBigInt(account), limits);
}

function proposeProducers(format: bigint, pointer: number, sizeBytes: number): bigint {
  const producers = input(pointer, sizeBytes, SCHEDULE_BYTE_FUEL);
  return BigInt(privilegedHost().proposeProducers(format, producers));
}

function getParameters(idsAt: number, idsSize: number, pointer: number, sizeBytes: number): number {
  const [ids, target] = [input(idsAt, idsSize, BYTE_FUEL.unpacked), memory.span(pointer, sizeBytes)];
  requireApart(ids, target);
  const neededBytes = copyWhole(privilegedHost().parameters(ids), target);
  if (sizeBytes > 0 && sizeBytes < neededBytes) {
    refuse('config_parse_error', `the parameters take ${neededBytes} bytes, and the buffer has ${sizeBytes}`);
  }
  return neededBytes;
}

const packedSetter = (method: 'setBlockchainParameters' | 'setParameters' | 'setWasmParameters'): HostFunction =>
  hostFunction(['i32', 'i32'], 'void', CALL_FUEL.write, (pointer, size) => {
    const packed = input(pointer, size, BYTE_FUEL.unpacked);
    privilegedHost()[method](packed);
  });

export const privilegedFunctions = (): HostFunctions => ({
  is_privileged: hostFunction(['i64'], 'i32', CALL_FUEL.read, (account) =>
    privilegedHost().isPrivileged(nameFromBigInt(account)),
  ),
  set_privileged: hostFunction(['i64', 'i32'], 'void', CALL_FUEL.write, (account, isPrivileged) =>
    privilegedHost().setPrivileged(nameFromBigInt(account), isPrivileged !== 0),
  ),
  get_resource_limits: hostFunction(['i64', 'i32', 'i32', 'i32'], 'void', CALL_FUEL.read, getResourceLimits),
  set_resource_limits: hostFunction(['i64', 'i64', 'i64', 'i64'], 'void', CALL_FUEL.write, setResourceLimits),
  set_proposed_producers: hostFunction(['i32', 'i32'], 'i64', CALL_FUEL.write, (pointer, size) =>
    proposeProducers(LEGACY_SCHEDULE_FORMAT, pointer, size),
  ),
  get_blockchain_parameters_packed: hostFunction(['i32', 'i32'], 'i32', CALL_FUEL.write, (pointer, size) => {
    const target = memory.span(pointer, size);
    const neededBytes = copyWhole(privilegedHost().blockchainParameters(), target);
    return size > 0 && size < neededBytes ? 0 : neededBytes;
  }),
  set_blockchain_parameters_packed: packedSetter('setBlockchainParameters'),

  // These two are older than protocol features, and no feature of their kind was ever defined.
  is_feature_active: hostFunction(['i64'], 'i32', CALL_FUEL.trivial, () => {
    privilegedHost();
    return false;
  }),
  activate_feature: hostFunction(['i64'], 'void', CALL_FUEL.trivial, () => {
    privilegedHost();
    refuse('unsupported_feature', 'activate_feature knows no feature: use preactivate_feature');
  }),

  ...needing('PREACTIVATE_FEATURE', {
    preactivate_feature: hostFunction(['i32'], 'void', CALL_FUEL.write, (pointer) => {
      const digest = toHex(memory.value(pointer, 32));
      privilegedHost().preactivateFeature(digest);
    }),
  }),
  ...needing('WTMSIG_BLOCK_SIGNATURES', {
    set_proposed_producers_ex: hostFunction(['i64', 'i32', 'i32'], 'i64', CALL_FUEL.write, proposeProducers),
  }),
  ...needing('BLOCKCHAIN_PARAMETERS', {
    get_parameters_packed: hostFunction(['i32', 'i32', 'i32', 'i32'], 'i32', CALL_FUEL.write, getParameters),
    set_parameters_packed: packedSetter('setParameters'),
  }),
  ...needing('CONFIGURABLE_WASM_LIMITS2', {
    get_wasm_parameters_packed: hostFunction(['i32', 'i32', 'i32'], 'i32', CALL_FUEL.write, (pointer, size) => {
      const target = memory.span(pointer, size);
      return copyWhole(privilegedHost().wasmParameters(), target);
    }),
    set_wasm_parameters_packed: packedSetter('setWasmParameters'),
  }),
  ...needing('SAVANNA', {
    set_finalizers: hostFunction(['i64', 'i32', 'i32'], 'void', CALL_FUEL.write, (format, pointer, size) => {
      const policy = input(pointer, size, SCHEDULE_BYTE_FUEL);
      privilegedHost().proposeFinalizers(format, policy);
    }),
  }),
});
