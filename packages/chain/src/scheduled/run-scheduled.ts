import {
  activeOf,
  ChainError,
  type Checksum256,
  decode,
  type ErrorName,
  refuse,
  SYSTEM_ACCOUNT,
  transactionCodec,
  Writer,
} from '@oribi/protocol';
import { deliverAction, executeActions } from '../host/action-context.ts';
import { addRamUsage } from '../ram.ts';
import type { Scheduled } from '../state/records.ts';
import { emptyTrace, type TransactionTrace } from '../trace.ts';
import { type BlockContext, TransactionContext } from '../transaction/context.ts';
import { implicitTransaction } from '../transaction/implicit.ts';
import { refuseExtensions } from '../transaction/checks.ts';
import { removeScheduled, scheduledRamBytes } from './queue.ts';

/** Failures that say more about the producer's block than about the transaction, which then waits on. */
const NOT_THE_TRANSACTIONS_FAULT: readonly ErrorName[] = [
  'subjective_block_production_exception',
  'block_net_usage_exceeded',
  'block_cpu_usage_exceeded',
  'tx_cpu_usage_exceeded',
  'leeway_deadline_exception',
  'sig_variable_size_limit_exception',
  'protocol_feature_bad_block_exception',
  'disallowed_transaction_extensions_bad_block_exception',
];

const isSettled = ({ error }: TransactionTrace): boolean => !error || !NOT_THE_TRANSACTIONS_FAULT.includes(error.name);

function runActions(block: BlockContext, record: Scheduled, billedCpuUs: number | undefined): TransactionContext {
  const fields = decode(transactionCodec, record.packed);
  const source = { id: record.id, transaction: fields, transactionBytes: record.packed, contextFreeData: [] };
  const context = new TransactionContext(block, source, { billedCpuUs, publishedMs: record.publishedMs });
  context.trace.isScheduled = true;
  context.attempt(() => {
    // Only those sent since NO_DUPLICATE_DEFERRED_ID have no expiration, and their extension was checked then.
    if (fields.expiration !== 0) refuseExtensions(block, fields);
    context.begin('scheduled');
    executeActions(context, [], fields.actions);
    context.finish('executed');
  });
  return context;
}

/** Tells the contract that sent a deferred transaction that it failed. */
function runOnError(
  block: BlockContext,
  record: Scheduled,
  failed: TransactionTrace,
  billedCpuUs: number | undefined,
): TransactionTrace {
  const senderId = BigInt(`0x${record.senderId}`);
  const data = new Writer()
    .uint64(senderId)
    .uint64(senderId >> 64n)
    .bytes(record.packed)
    .finish();
  const action = {
    account: SYSTEM_ACCOUNT,
    name: 'onerror',
    authorization: [activeOf(record.sender)],
    data,
  };
  const context = new TransactionContext(block, implicitTransaction(block, action), {
    billedCpuUs,
    publishedMs: record.publishedMs,
  });
  context.trace.failedScheduled = failed;
  return context.attempt(() => {
    context.begin('implicit');
    deliverAction(context, context.schedule(action, record.sender, false), 0);
    context.finish('soft_fail');
  });
}

/** The failed transaction's own payers are billed, though `trace` may be that of its `onerror`. If they cannot be, it waits on. */
function failHard({ budget, state }: TransactionContext, trace: TransactionTrace): void {
  try {
    const cpu_usage_us = budget.billFailure(Math.max(trace.elapsedUs, state.config.min_transaction_cpu_usage));
    trace.receipt = { status: 'hard_fail', cpu_usage_us, net_usage_words: 0 };
  } catch (error) {
    if (!(error instanceof ChainError)) throw error;
    trace.error = error;
  }
}

function settle(block: BlockContext, record: Scheduled, billedCpuUs: number | undefined): TransactionTrace {
  const { state } = block;
  if (state.hasFeature('DISABLE_DEFERRED_TRXS_STAGE_1') || record.expiresMs < block.timeMs) {
    const receipt = { status: 'expired', cpu_usage_us: billedCpuUs ?? 0, net_usage_words: 0 } as const;
    return { ...emptyTrace(record.id, block.header.number, block.header.slot), isScheduled: true, receipt };
  }
  if (record.dueMs > block.timeMs)
    refuse('transaction_exception', `the transaction ${record.id} is not due for ${record.dueMs - block.timeMs} ms`);

  const run = runActions(block, record, billedCpuUs);
  let { trace } = run;
  if (trace.error && isSettled(trace) && record.sender !== '') trace = runOnError(block, record, trace, billedCpuUs);
  if (trace.error && isSettled(trace)) failHard(run, trace);
  return trace;
}

/** Runs, fails or expires a waiting transaction. If the trace has no receipt, nothing changed. */
export function runScheduled(block: BlockContext, id: Checksum256, billedCpuUs?: number): TransactionTrace {
  const { state } = block;
  const record =
    state.findScheduled(id) ?? refuse('unknown_transaction_exception', `no transaction with the id ${id} is waiting`);
  const delta = -scheduledRamBytes(record);
  state.journal.checkpoint();
  removeScheduled(state, record);
  addRamUsage(state, record.payer, delta);
  let trace: TransactionTrace | undefined;
  try {
    trace = settle(block, record, billedCpuUs);
    if (trace.receipt) trace.ramDelta = { account: record.payer, delta };
    return trace;
  } finally {
    if (trace?.receipt) state.journal.commit();
    else state.journal.revert();
  }
}
