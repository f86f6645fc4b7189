import { nameToBigInt } from '@oribi/protocol';
import { anyHost, statefulHost } from '../runtime/current-host.ts';
import { memory } from '../runtime/memory.ts';
import { BYTE_FUEL, copyPart, input } from './buffers.ts';
import { CALL_FUEL, hostFunction, type HostFunctions, needing } from './define.ts';

export const actionFunctions = (): HostFunctions => ({
  action_data_size: hostFunction([], 'i32', CALL_FUEL.trivial, () => anyHost().action.data.length),
  read_action_data: hostFunction(['i32', 'i32'], 'i32', CALL_FUEL.light, (target, size) =>
    copyPart(anyHost().action.data, memory.span(target, size)),
  ),
  current_receiver: hostFunction([], 'i64', CALL_FUEL.light, () => nameToBigInt(anyHost().receiver)),
  ...needing('ACTION_RETURN_VALUE', {
    set_action_return_value: hostFunction(['i32', 'i32'], 'void', CALL_FUEL.light, (pointer, size) => {
      const value = input(pointer, size, BYTE_FUEL.kept);
      statefulHost().setReturnValue(value);
    }),
  }),
});
