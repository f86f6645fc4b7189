// What a transaction must be before its authorizations matter.
import { checkDeclaredExist, checkNothingDeclared } from '@oribi/auth';
import { type Action, ChainError, formatTimeMs, formatTimeSec, refuse, type Transaction } from '@oribi/protocol';
import type { State } from '../state/state.ts';
import type { BlockContext, RunMode } from './context.ts';

/** nodeos turns a delay away before any other check, and begins no trace (producer_plugin: on_incoming_transaction_async). */
export class DelayRefusedError extends ChainError {
  constructor(reason: string) {
    super('transaction_exception', `the transaction cannot be delayed, because ${reason}`);
  }
}

export function checkDelayAllowed(state: State, { delay_sec }: Transaction, mode: RunMode): void {
  if (delay_sec === 0) return;
  if (mode !== 'real') throw new DelayRefusedError('it is only being tried');
  if (state.hasFeature('DISABLE_DEFERRED_TRXS_STAGE_1'))
    throw new DelayRefusedError('DISABLE_DEFERRED_TRXS_STAGE_1 is active');
}

export function checkNotExpired({ expiration }: Transaction, timeMs: number): void {
  if (expiration * 1000 >= timeMs) return;
  refuse(
    'expired_tx_exception',
    `expired transaction: it ran out at ${formatTimeSec(expiration)}, and the block's time is ${formatTimeMs(timeMs)}`,
  );
}

export function checkLifetime({ state, timeMs }: BlockContext, { expiration }: Transaction): void {
  const limitSec = state.config.max_transaction_lifetime;
  const lifetimeSec = expiration - timeMs / 1000;
  if (lifetimeSec <= limitSec) return;
  refuse(
    'tx_exp_too_far_exception',
    `the transaction expires ${lifetimeSec} s after the block's time, and the limit is ${limitSec} s`,
  );
}

export function refuseExtensions(block: BlockContext, { transaction_extensions: [extension] }: Transaction): void {
  if (!extension) return;
  const name = block.isValidating
    ? 'disallowed_transaction_extensions_bad_block_exception'
    : 'subjective_block_production_exception';
  refuse(name, `the transaction has an extension of type ${extension.type}, and none is supported`);
}

export function checkContractExists(
  state: State,
  action: Action,
  error: 'transaction_exception' | 'action_validate_exception',
): void {
  if (!state.hasAccount(action.account))
    refuse(error, `there is no account ${action.account} to receive the action ${action.name}`);
}

export function checkReferencedAccounts(state: State, transaction: Transaction, isReadOnly: boolean): void {
  for (const action of transaction.context_free_actions) {
    checkContractExists(state, action, 'transaction_exception');
    checkNothingDeclared(action, 'context-free', 'transaction_exception');
  }
  for (const action of transaction.actions) {
    checkContractExists(state, action, 'transaction_exception');
    if (isReadOnly) checkNothingDeclared(action, 'read-only', 'transaction_exception');
    checkDeclaredExist(state, action, 'transaction_exception');
  }
  if (!isReadOnly && !transaction.actions.some(({ authorization }) => authorization.length > 0)) {
    refuse('tx_no_auths', 'a transaction must declare at least one authorization');
  }
}
