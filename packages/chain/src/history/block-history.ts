import {
  blockHeaderCodec,
  blockIdOf,
  blockNumberOf,
  type Checksum256,
  type Name,
  Reader,
  receiptCodec,
  receiptTransactionId,
  signatureCodec,
  type TransactionReceipt,
  Writer,
} from '@oribi/protocol';
import { copyWith } from '../copy.ts';
import type { State } from '../state/state.ts';
import type { ActionTrace, TransactionTrace } from '../trace.ts';
import { actionDigest } from '../transaction/receipt.ts';
import { type Bucket, BucketsBuilder } from './buckets.ts';
import { readTrace, type TraceSetting, writeTrace } from './trace-codec.ts';

/** What happened in a block, as bytes: its traces one after the other, and the index that finds them. */
export interface BlockHistory {
  readonly record: Uint8Array;
  readonly buckets: ReadonlyMap<Bucket, Uint8Array>;
}

/** A transaction as a block ran it. */
export interface Included {
  readonly blockId: Checksum256;
  /** Undefined for `onblock`. */
  readonly receipt: TransactionReceipt | undefined;
  readonly trace: TransactionTrace;
}

/** The actions of a trace that failed, expired or was only delayed are in no account's history. */
const tookEffect = ({ receipt }: TransactionTrace): boolean =>
  receipt?.status === 'executed' || receipt?.status === 'soft_fail';

/** An action is in the history of its receiver, and of each account that authorized it. */
export const concerns = ({ receiver, action }: ActionTrace, account: Name): boolean =>
  receiver === account || action.authorization.some(({ actor }) => actor === account);

export const isSilent = ({ error, actions }: TransactionTrace): boolean =>
  error !== undefined || (actions.length === 1 && !actions[0]!.console && actions[0]!.ramDeltas.length === 0);

/** Turns each trace into bytes as soon as it is made, so that its many objects die young. */
export class HistoryRecorder {
  private readonly writer = new Writer();
  private readonly buckets = new BucketsBuilder();
  private readonly emptyLength: number;

  /** An `onblock` that did nothing to show is left out, so that an idle chain's history takes no room. */
  constructor(state: State, opening: TransactionTrace) {
    this.emptyLength = this.writer.bool(state.hasFeature('ACTION_RETURN_VALUE')).length;
    if (!isSilent(opening)) this.add(opening, undefined, 0);
  }

  clone(): HistoryRecorder {
    return copyWith(this, { writer: new Writer().raw(this.writer.finish()), buckets: this.buckets.clone() });
  }

  /** `position` counts the block's receipts from 1. */
  add(trace: TransactionTrace, receipt: TransactionReceipt | undefined, position: number): void {
    const { writer, buckets } = this;
    const offset = writer.length;
    writeTrace(writer.varuint32(position), trace, receipt);
    const heldId = receipt && receiptTransactionId(receipt);
    buckets.addId(trace.id, offset);
    // An `onerror` has an id of its own, and stands in the block under that of the transaction that failed.
    if (heldId && heldId !== trace.id) buckets.addId(heldId, offset);
    if (!tookEffect(trace)) return;
    for (const delivery of trace.actions) {
      buckets.addMention(delivery.receiver, offset);
      for (const [actor] of delivery.receipt!.authSequences) {
        if (actor !== delivery.receiver) buckets.addMention(actor, offset);
      }
    }
  }

  finish(): BlockHistory | undefined {
    if (this.writer.length === this.emptyLength) return undefined;
    return { record: new Uint8Array(this.writer.finish()), buckets: this.buckets.finish() };
  }
}

/** Unpacking a receipt would hash its transaction. */
function skipReceipt(reader: Reader): void {
  const statusAndCpuBytes = 5;
  reader.raw(statusAndCpuBytes);
  reader.varuint32();
  if (!reader.bool()) return void reader.checksum256();
  reader.list(signatureCodec.read);
  reader.uint8();
  reader.bytes();
  reader.bytes();
}

/** Reads a block up to its first receipt. */
export function traceSetting(block: Reader, hasReturnValues: boolean): TraceSetting & { blockId: Checksum256 } {
  const header = blockHeaderCodec.read(block);
  signatureCodec.read(block);
  block.varuint32();
  const blockId = blockIdOf(header);
  return {
    blockId,
    blockNumber: blockNumberOf(blockId),
    slot: header.timestamp,
    digestOf: actionDigest.bind(undefined, { hasFeature: () => hasReturnValues }),
  };
}

export function readWholeHistory(packedBlock: Uint8Array, record: Uint8Array): Included[] {
  const [block, reader] = [new Reader(packedBlock), new Reader(record)];
  const setting = traceSetting(block, reader.bool());
  const all: Included[] = [];
  while (reader.remaining > 0) {
    const receipt = reader.varuint32() > 0 ? receiptCodec.read(block) : undefined;
    all.push({ blockId: setting.blockId, receipt, trace: readTrace(reader, receipt, setting) });
  }
  return all;
}

/** The traces that start at these offsets of a block's record. The offsets must rise. */
export function readHistory(packedBlock: Uint8Array, record: Uint8Array, offsets: Iterable<number>): Included[] {
  const block = new Reader(packedBlock);
  const setting = traceSetting(block, new Reader(record).bool());
  const { blockId } = setting;
  let passed = 0;
  return Array.from(offsets, (offset) => {
    const reader = new Reader(record.subarray(offset));
    const position = reader.varuint32();
    for (; passed < position - 1; passed++) skipReceipt(block);
    const receipt = position > 0 ? receiptCodec.read(block) : undefined;
    passed = position;
    return { blockId, receipt, trace: readTrace(reader, receipt, setting) };
  });
}
