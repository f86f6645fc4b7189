// A trace in its stored form. It leaves out what the block's own bytes hold, and every digest.
import {
  type Action,
  type Digest,
  actionCodec,
  ChainError,
  type Checksum256,
  codecs,
  type ErrorName,
  type Name,
  NO_BYTES,
  type Reader,
  type ReceiptHeader,
  RECEIPT_STATUSES,
  type Slot,
  type Transaction,
  type Writer,
} from '@oribi/protocol';
import { type ActionReceipt, type ActionTrace, emptyTrace, type RamDelta, type TransactionTrace } from '../trace.ts';

/** Which of its rarer parts a delivery or a transaction has. */
const HAS = { action: 1, noContext: 2, console: 4, ram: 8, returnValue: 16, receipt: 32, error: 64 };
const TRACE_HAS = { schedule: 1, receipt: 2, ram: 4, error: 8, failedScheduled: 16 };

export interface Source {
  readonly id: Checksum256;
  readonly transaction: Transaction;
}

/** A block's receipt, or what stands in for one. */
type Held = ReceiptHeader & { readonly trx: Checksum256 | Source };

/** What a stored trace is read against. */
export interface TraceSetting {
  readonly blockNumber: number;
  readonly slot: Slot;
  readonly digestOf: (action: Action, returnValue: Uint8Array) => Digest;
}

/** Seven bits a byte, and past 32 bits too: sequence numbers get there. */
function writeCount(writer: Writer, count: number): void {
  let rest = count;
  for (; rest > 0x7f; rest = Math.floor(rest / 0x80)) writer.uint8((rest & 0x7f) | 0x80);
  writer.uint8(rest);
}

function readCount(reader: Reader): number {
  const byte = reader.uint8();
  return byte < 0x80 ? byte : byte - 0x80 + 0x80 * readCount(reader);
}

const writeRam = (writer: Writer, { account, delta }: RamDelta): Writer => writer.name(account).uint32(delta);
const readRam = (reader: Reader): RamDelta => ({ account: reader.name(), delta: reader.int32() });
const contractCodeCodec = codecs.optional(codecs.uint64);

function writeError(writer: Writer, { name, message, contractCode }: ChainError): void {
  contractCodeCodec.write(writer.string(name).string(message), contractCode);
}

function readError(reader: Reader): ChainError {
  const error = new ChainError(reader.string() as ErrorName, reader.string());
  error.contractCode = contractCodeCodec.read(reader);
  return error;
}

function writeActionReceipt(writer: Writer, receipt: ActionReceipt): void {
  writeCount(writer, receipt.globalSequence);
  writeCount(writer, receipt.receiverSequence);
  for (const [, sequence] of receipt.authSequences) writeCount(writer, sequence);
  writer.varuint32(receipt.codeSequence).varuint32(receipt.abiSequence);
}

function readActionReceipt(reader: Reader, action: Action, actionDigest: Digest): ActionReceipt {
  const actors: Name[] = [...new Set(action.authorization.map(({ actor }) => actor))].sort();
  return {
    actionDigest,
    globalSequence: readCount(reader),
    receiverSequence: readCount(reader),
    authSequences: actors.map((actor) => [actor, readCount(reader)]),
    codeSequence: reader.varuint32(),
    abiSequence: reader.varuint32(),
  };
}

/** The action that a delivery most likely carries: its creator's, or else the transaction's own at its place. */
function impliedAction(
  earlier: readonly ActionTrace[],
  ordinal: number,
  creatorOrdinal: number,
  source: Held['trx'] | undefined,
): Action | undefined {
  if (creatorOrdinal > 0) return earlier[creatorOrdinal - 1]!.action;
  if (typeof source !== 'object') return undefined;
  const { context_free_actions: first, actions } = source.transaction;
  return ordinal <= first.length ? first[ordinal - 1] : actions[ordinal - 1 - first.length];
}

function writeDelivery(writer: Writer, delivery: ActionTrace, implied: Action | undefined): void {
  const { action, console, ramDeltas, returnValue, receipt, error } = delivery;
  const parts =
    (action !== implied ? HAS.action : 0) |
    (delivery.isContextFree ? HAS.noContext : 0) |
    (console ? HAS.console : 0) |
    (ramDeltas.length ? HAS.ram : 0) |
    (returnValue.length ? HAS.returnValue : 0) |
    (receipt ? HAS.receipt : 0) |
    (error ? HAS.error : 0);
  writer.uint8(parts).varuint32(delivery.creatorOrdinal).varuint32(delivery.ancestorOrdinal);
  writer.name(delivery.receiver).varuint32(delivery.elapsedUs);
  if (action !== implied) actionCodec.write(writer, action);
  if (console) writer.string(console);
  if (ramDeltas.length) writer.list(ramDeltas, writeRam);
  if (returnValue.length) writer.bytes(returnValue);
  if (receipt) writeActionReceipt(writer, receipt);
  if (error) writeError(writer, error);
}

function readDelivery(
  reader: Reader,
  earlier: readonly ActionTrace[],
  source: Held['trx'] | undefined,
  { digestOf }: TraceSetting,
): ActionTrace {
  const ordinal = earlier.length + 1;
  const [parts, creatorOrdinal, ancestorOrdinal] = [reader.uint8(), reader.varuint32(), reader.varuint32()];
  const [receiver, elapsedUs] = [reader.name(), reader.varuint32()];
  const action =
    parts & HAS.action ? actionCodec.read(reader) : impliedAction(earlier, ordinal, creatorOrdinal, source)!;
  const console = parts & HAS.console ? reader.string() : '';
  const ramDeltas = parts & HAS.ram ? reader.list(readRam) : [];
  const returnValue = parts & HAS.returnValue ? reader.bytes() : NO_BYTES;
  return {
    ordinal,
    creatorOrdinal,
    ancestorOrdinal,
    receiver,
    action,
    isContextFree: (parts & HAS.noContext) !== 0,
    console,
    ramDeltas,
    returnValue,
    elapsedUs,
    receipt: parts & HAS.receipt ? readActionReceipt(reader, action, digestOf(action, returnValue)) : undefined,
    error: parts & HAS.error ? readError(reader) : undefined,
  };
}

/** `held` is the block's receipt for it, which `onblock` and the failure inside an `onerror` do not have. */
export function writeTrace(writer: Writer, trace: TransactionTrace, held: Held | undefined): void {
  const { actions, ramDelta, error, failedScheduled } = trace;
  const receipt = held ? undefined : trace.receipt;
  writer.uint8(
    (trace.isScheduled ? TRACE_HAS.schedule : 0) |
      (receipt ? TRACE_HAS.receipt : 0) |
      (ramDelta ? TRACE_HAS.ram : 0) |
      (error ? TRACE_HAS.error : 0) |
      (failedScheduled ? TRACE_HAS.failedScheduled : 0),
  );
  if (typeof held?.trx !== 'object') writer.checksum256(trace.id);
  writer.varuint32(trace.netUsageBytes).varuint32(trace.elapsedUs).varuint32(actions.length);
  for (const delivery of actions) {
    writeDelivery(writer, delivery, impliedAction(actions, delivery.ordinal, delivery.creatorOrdinal, held?.trx));
  }
  if (receipt) {
    writer.uint8(RECEIPT_STATUSES.indexOf(receipt.status));
    writer.varuint32(receipt.cpu_usage_us).varuint32(receipt.net_usage_words);
  }
  if (ramDelta) writeRam(writer, ramDelta);
  if (error) writeError(writer, error);
  if (failedScheduled) writeTrace(writer, failedScheduled, undefined);
}

function readReceiptHeader(reader: Reader): ReceiptHeader {
  const status = RECEIPT_STATUSES[reader.uint8()]!;
  return { status, cpu_usage_us: reader.varuint32(), net_usage_words: reader.varuint32() };
}

const headerOf = ({ status, cpu_usage_us, net_usage_words }: Held): ReceiptHeader => ({
  status,
  cpu_usage_us,
  net_usage_words,
});

export function readTrace(reader: Reader, held: Held | undefined, setting: TraceSetting): TransactionTrace {
  const parts = reader.uint8();
  const id: Checksum256 = typeof held?.trx === 'object' ? held.trx.id : reader.checksum256();
  const trace = emptyTrace(id, setting.blockNumber, setting.slot);
  trace.isScheduled = (parts & TRACE_HAS.schedule) !== 0;
  trace.netUsageBytes = reader.varuint32();
  trace.elapsedUs = reader.varuint32();
  for (let left = reader.varuint32(); left > 0; left--) {
    trace.actions.push(readDelivery(reader, trace.actions, held?.trx, setting));
  }
  trace.receipt = parts & TRACE_HAS.receipt ? readReceiptHeader(reader) : held && headerOf(held);
  if (parts & TRACE_HAS.ram) trace.ramDelta = readRam(reader);
  if (parts & TRACE_HAS.error) trace.error = readError(reader);
  if (parts & TRACE_HAS.failedScheduled) trace.failedScheduled = readTrace(reader, undefined, setting);
  return trace;
}
