import { ChainError, prunedUtf8Text, refuse } from '@oribi/protocol';
import { EXIT } from '../runtime/current-host.ts';
import { memory } from '../runtime/memory.ts';
import { CALL_FUEL, hostFunction, type HostFunctions } from './define.ts';

const MAX_MESSAGE_BYTES = 1024;
/** Error codes from here up are the chain's own. */
const FIRST_RESERVED_CODE = 10n ** 19n;
const RESERVED_CODE_USED = FIRST_RESERVED_CODE + 1n;

/** The message must be in bounds even when the condition holds. */
function assertWithMessage(condition: number, pointer: number, sizeBytes: number): void {
  memory.reach(pointer, sizeBytes);
  if (condition !== 0) return;
  const message = prunedUtf8Text(memory.span(pointer, Math.min(sizeBytes, MAX_MESSAGE_BYTES)));
  refuse('eosio_assert_message_exception', `assertion failure with message: ${message}`);
}

function failWithCode(code: bigint): never {
  const isReserved = code >= FIRST_RESERVED_CODE;
  const error = isReserved
    ? new ChainError('restricted_error_code_exception', `the error code ${code} is reserved: use one below 10^19`)
    : new ChainError('eosio_assert_code_exception', `assertion failure with error code: ${code}`);
  error.contractCode = isReserved ? RESERVED_CODE_USED : code;
  throw error;
}

export const assertionFunctions = (): HostFunctions => ({
  abort: hostFunction([], 'void', CALL_FUEL.trivial, () => refuse('abort_called', 'the contract called abort()')),
  eosio_assert: hostFunction(['i32', 'i32'], 'void', CALL_FUEL.trivial, (condition, message) =>
    assertWithMessage(condition, message, memory.stringLength(message)),
  ),
  eosio_assert_message: hostFunction(['i32', 'i32', 'i32'], 'void', CALL_FUEL.trivial, assertWithMessage),
  eosio_assert_code: hostFunction(['i32', 'i64'], 'void', CALL_FUEL.trivial, (condition, code) => {
    if (condition === 0) failWithCode(BigInt.asUintN(64, code));
  }),
  eosio_exit: hostFunction(['i32'], 'void', CALL_FUEL.write, () => {
    throw EXIT;
  }),
});
