import { actionCodec, encode, nameFromBigInt, refuse } from '@oribi/protocol';
import { anyHost, statefulHost } from '../runtime/current-host.ts';
import { charge } from '../runtime/fuel.ts';
import { memory } from '../runtime/memory.ts';
import { BYTE_FUEL, chargeBytes, copyPart, copyWhole, input, readUint128 } from './buffers.ts';
import { CALL_FUEL, type HostFunction, hostFunction, type HostFunctions } from './define.ts';

const NOT_FOUND = -1;
const SEND_FUEL = 3 * CALL_FUEL.write;

function getAction(type: number, index: number, pointer: number, sizeBytes: number): number {
  const target = memory.span(pointer, sizeBytes);
  const { context_free_actions, actions } = anyHost().transaction.fields;
  const list = [context_free_actions, actions][type];
  if (!list) refuse('action_not_found_exception', `get_action takes the type 0 (context-free) or 1, and not ${type}`);
  const action = list[index];
  if (!action) return NOT_FOUND;
  charge(CALL_FUEL.light * action.authorization.length);
  chargeBytes(action.data.length, 2 * BYTE_FUEL.copied);
  return copyWhole(encode(actionCodec, action), target);
}

function getContextFreeData(index: number, pointer: number, sizeBytes: number): number {
  const target = memory.span(pointer, sizeBytes);
  const { isContextFree, transaction } = anyHost();
  if (!isContextFree) refuse('unaccessible_api', 'only a context-free action may call get_context_free_data');
  const data = transaction.contextFreeData[index];
  return data ? copyPart(data, target) : NOT_FOUND;
}

const inlineSender = (isContextFree: boolean): HostFunction =>
  hostFunction(['i32', 'i32'], 'void', SEND_FUEL, (pointer, size) => {
    const action = input(pointer, size, BYTE_FUEL.kept);
    statefulHost().sendInline(action, isContextFree);
  });

const headerField = (field: 'expiration' | 'ref_block_num' | 'ref_block_prefix'): HostFunction =>
  hostFunction([], 'i32', CALL_FUEL.trivial, () => anyHost().transaction.fields[field]);

export const transactionFunctions = (): HostFunctions => ({
  transaction_size: hostFunction([], 'i32', CALL_FUEL.trivial, () => anyHost().transaction.bytes.length),
  read_transaction: hostFunction(['i32', 'i32'], 'i32', CALL_FUEL.light, (target, size) =>
    copyPart(anyHost().transaction.bytes, memory.span(target, size)),
  ),
  expiration: headerField('expiration'),
  tapos_block_num: headerField('ref_block_num'),
  tapos_block_prefix: headerField('ref_block_prefix'),
  get_action: hostFunction(['i32', 'i32', 'i32', 'i32'], 'i32', CALL_FUEL.read, getAction),
  get_context_free_data: hostFunction(['i32', 'i32', 'i32'], 'i32', CALL_FUEL.light, getContextFreeData),

  send_inline: inlineSender(false),
  send_context_free_inline: inlineSender(true),
  send_deferred: hostFunction(
    ['i32', 'i64', 'i32', 'i32', 'i32'],
    'void',
    2 * SEND_FUEL,
    (id, payer, pointer, size, replace) => {
      const senderId = readUint128(id);
      const transaction = input(pointer, size, BYTE_FUEL.unpacked);
      statefulHost().sendDeferred(senderId, nameFromBigInt(payer), transaction, replace !== 0);
    },
  ),
  cancel_deferred: hostFunction(['i32'], 'i32', CALL_FUEL.write, (id) => {
    const senderId = readUint128(id);
    return statefulHost().cancelDeferred(senderId);
  }),
});
