// A block's `transaction_trace[]`, as nodeos packs it outside its debug mode: with no console, no times, and no text
// of an error.
import {
  actionCodec,
  type ChainError,
  extensionCodec,
  PackedTransaction,
  RECEIPT_STATUSES,
  signatureCodec,
  Writer,
} from '@oribi/protocol';
import type { Source } from '../history/trace-codec.ts';
import { fromByteString } from '../state/keys.ts';
import type { ActionReceipt, ActionTrace, RamDelta, TransactionTrace } from '../trace.ts';
import type { Ran } from './supplement.ts';

const USUAL_TRACE_BYTES = 1024;
/** The code of every failure for which a contract gave none. nodeos: generic_system_error. */
const SYSTEM_ERROR_CODE = 10n ** 19n;

const writeRamDelta = (writer: Writer, { account, delta }: RamDelta): Writer => writer.name(account).safeInt64(delta);

function writeFailure(writer: Writer, error: ChainError | undefined): void {
  if (!error) return void writer.bool(false).bool(false);
  const { contractCode = SYSTEM_ERROR_CODE } = error;
  writer.bool(true).string('Y');
  writer.bool(true).uint64(contractCode < SYSTEM_ERROR_CODE ? contractCode : SYSTEM_ERROR_CODE);
}

function writeActionReceipt(writer: Writer, { receiver }: ActionTrace, receipt: ActionReceipt): void {
  writer.uint8(0).name(receiver).raw(fromByteString(receipt.actionDigest));
  writer.safeInt64(receipt.globalSequence).safeInt64(receipt.receiverSequence);
  writer.list(receipt.authSequences, (to, [actor, sequence]) => to.name(actor).safeInt64(sequence));
  writer.varuint32(receipt.codeSequence).varuint32(receipt.abiSequence);
}

function writeDelivery(writer: Writer, delivery: ActionTrace): void {
  const { receipt } = delivery;
  writer
    .uint8(1)
    .varuint32(delivery.ordinal)
    .varuint32(delivery.creatorOrdinal)
    .bool(receipt !== undefined);
  if (receipt) writeActionReceipt(writer, delivery, receipt);
  actionCodec.write(writer.name(delivery.receiver), delivery.action);
  const [elapsedUs, consoleBytes] = [0, 0];
  writer.bool(delivery.isContextFree).safeInt64(elapsedUs).varuint32(consoleBytes);
  writeFailure(writer.list(delivery.ramDeltas, writeRamDelta), delivery.error);
  writer.bytes(delivery.returnValue);
}

/** All of a transaction but its actions, which the traces have. */
function writePartial(writer: Writer, source: Source): void {
  const { transaction } = source;
  const signed = source instanceof PackedTransaction ? source : undefined;
  writer.uint8(0).uint32(transaction.expiration).uint16(transaction.ref_block_num).uint32(transaction.ref_block_prefix);
  writer
    .varuint32(transaction.max_net_usage_words)
    .uint8(transaction.max_cpu_usage_ms)
    .varuint32(transaction.delay_sec);
  writer.list(transaction.transaction_extensions, extensionCodec.write);
  writer.list(signed?.signatures ?? [], signatureCodec.write);
  writer.list(signed?.contextFreeData ?? [], (to, data) => to.bytes(data));
}

/**
 * The stream turns a receipt's `soft_fail` inside out: the `onerror` counts as executed, and the failure within it,
 * which has no receipt, gets that status and the transaction.
 */
function writeTransactionTrace(
  writer: Writer,
  trace: TransactionTrace,
  source: Source,
  outer?: TransactionTrace,
): void {
  const { receipt, ramDelta, failedScheduled } = trace;
  const ownStatus = failedScheduled && receipt?.status === 'soft_fail' ? 'executed' : receipt?.status;
  const status = ownStatus ?? (outer?.receipt?.status === 'soft_fail' ? 'soft_fail' : 'hard_fail');
  const elapsedUs = 0;
  writer.uint8(0).checksum256(trace.id).uint8(RECEIPT_STATUSES.indexOf(status));
  writer.uint32(receipt?.cpu_usage_us ?? 0).varuint32(receipt?.net_usage_words ?? 0);
  writer.safeInt64(elapsedUs).safeInt64(trace.netUsageBytes).bool(trace.isScheduled);
  writer.list(trace.actions, writeDelivery).bool(ramDelta !== undefined);
  if (ramDelta) writeRamDelta(writer, ramDelta);
  writeFailure(writer, trace.error);
  writer.bool(failedScheduled !== undefined);
  if (failedScheduled) writeTransactionTrace(writer, failedScheduled, source, trace);
  writer.bool(!failedScheduled);
  if (!failedScheduled) writePartial(writer, source);
}

export const packTraces = (traces: readonly Ran[]): Uint8Array =>
  new Writer(USUAL_TRACE_BYTES * (traces.length + 1))
    .list(traces, (writer, { trace, source }) => writeTransactionTrace(writer, trace, source))
    .finish();
