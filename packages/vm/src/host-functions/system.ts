import { nameToBigInt, toHex, Writer } from '@oribi/protocol';
import { anyHost, statefulHost } from '../runtime/current-host.ts';
import { memory } from '../runtime/memory.ts';
import { arrayOf, BYTE_FUEL, chargeBytes, copyPart } from './buffers.ts';
import { CALL_FUEL, hostFunction, type HostFunctions, needing } from './define.ts';

export const microseconds = (timeMs: number): bigint => BigInt(timeMs) * 1000n;

export const systemFunctions = (): HostFunctions => ({
  current_time: hostFunction([], 'i64', CALL_FUEL.light, () => microseconds(statefulHost().chain.timeMs)),
  publication_time: hostFunction([], 'i64', CALL_FUEL.light, () =>
    microseconds(statefulHost().transaction.publishedMs),
  ),
  get_active_producers: hostFunction(['i32', 'i32'], 'i32', CALL_FUEL.read, (pointer, size) => {
    // nodeos checks the bounds as if `size` counted names, and then copies as if it counted bytes.
    const target = arrayOf(pointer, size, 8).subarray(0, size);
    const writer = new Writer();
    for (const producer of statefulHost().chain.activeProducers()) writer.name(producer);
    chargeBytes(writer.length, BYTE_FUEL.kept);
    return copyPart(writer.finish(), target);
  }),
  ...needing('PREACTIVATE_FEATURE', {
    is_feature_activated: hostFunction(['i32'], 'i32', CALL_FUEL.read, (pointer) => {
      const digest = toHex(memory.value(pointer, 32));
      return statefulHost().chain.isFeatureActive(digest);
    }),
  }),
  ...needing('GET_SENDER', {
    get_sender: hostFunction([], 'i64', CALL_FUEL.light, () => nameToBigInt(statefulHost().sender())),
  }),
  ...needing('GET_BLOCK_NUM', {
    get_block_num: hostFunction([], 'i32', CALL_FUEL.trivial, () => anyHost().chain.blockNumber),
  }),
});
