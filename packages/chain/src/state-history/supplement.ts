// What state history needs of a block, beyond its bytes and its history's record. It is stored for every irreversible
// block, since none of it could be made again without the parent's state.
import { type FinalityData, finalityDataOf } from '@oribi/consensus';
import { decode, formatBlsPublicKey, NO_BYTES, Reader, sha256Hex, transactionCodec, Writer } from '@oribi/protocol';
import type { AppliedBlock } from '../block/applied-block.ts';
import { type Included, readWholeHistory, traceSetting } from '../history/block-history.ts';
import { readTrace, type Source, writeTrace } from '../history/trace-codec.ts';
import type { StateChange } from '../state/changes.ts';
import { writeRowChanges } from './row-changes.ts';

const USUAL_SUPPLEMENT_BYTES = 1024;

export interface Supplement {
  /** As it is sent. Undefined before Savanna's genesis block. */
  readonly finalityData: Uint8Array | undefined;
  /** The transactions that the block ran and does not hold: `onblock`, and then the scheduled ones. */
  readonly unheld: readonly Uint8Array[];
  /** The trace of an `onblock` that history leaves out because it had nothing to show, or no bytes. */
  readonly quietOpening: Uint8Array;
  readonly rowChanges: Uint8Array;
}

function packFinalityData(data: FinalityData): Uint8Array {
  const { pendingPolicy: policy } = data;
  const writer = new Writer(256).uint32(data.majorVersion).uint32(data.minorVersion).uint32(data.activeGeneration);
  writer.checksum256(data.actionRoot).checksum256(data.reversibleBlocksRoot);
  writer.uint32(data.claimedNumber).checksum256(data.claimedFinalityDigest).uint32(data.claimedSlot);
  writer.checksum256(data.baseDigest).bool(policy !== undefined);
  if (policy) {
    writer.uint32(policy.generation).uint64(policy.threshold);
    writer.list(policy.finalizers, (to, { description, weight, key }) =>
      to.bytes(description).uint64(weight).string(formatBlsPublicKey(key)),
    );
  }
  return writer.uint32(data.lastPendingGeneration).finish();
}

function packQuietOpening({ state, unheld }: AppliedBlock): Uint8Array {
  const trace = unheld!.quietOpening;
  if (!trace) return NO_BYTES;
  const receipt = trace.receipt!;
  const writer = new Writer().bool(state.hasFeature('ACTION_RETURN_VALUE')).varuint32(receipt.cpu_usage_us);
  writeTrace(writer, trace, { ...receipt, trx: unheld!.opening });
  return writer.finish();
}

/** For a block that was run, and not loaded from a store. `changes` stands in for its own. */
export function packSupplement(block: AppliedBlock, changes?: readonly StateChange[]): Uint8Array {
  const { opening, scheduled } = block.unheld!;
  const finalityData = finalityDataOf(block.headerState);
  const writer = new Writer(USUAL_SUPPLEMENT_BYTES).bytes(finalityData ? packFinalityData(finalityData) : NO_BYTES);
  writer.list([opening.transactionBytes, ...scheduled], (to, bytes) => to.bytes(bytes)).bytes(packQuietOpening(block));
  writeRowChanges(writer, block, changes);
  return writer.finish();
}

export function readSupplement(stored: Uint8Array): Supplement {
  const reader = new Reader(stored);
  const finalityData = reader.bytes();
  return {
    finalityData: finalityData.length > 0 ? finalityData : undefined,
    unheld: reader.list((from) => from.bytes()),
    quietOpening: reader.bytes(),
    rowChanges: reader.raw(reader.remaining),
  };
}

/** A trace, and the transaction that ran. For an `onerror`, that is the one that failed. */
export interface Ran extends Included {
  readonly source: Source;
}

/** Every trace of a block in order, that of `onblock` first unless it failed. */
export function tracesOf(packedBlock: Uint8Array, history: Uint8Array | undefined, supplement: Supplement): Ran[] {
  const unheld = supplement.unheld.map((bytes) => ({
    id: sha256Hex(bytes),
    transaction: decode(transactionCodec, bytes),
  }));
  const opening = unheld[0]!;
  let scheduledCount = 0;
  const traces = (history ? readWholeHistory(packedBlock, history) : []).map(({ blockId, receipt, trace }): Ran => {
    const source = !receipt ? opening : typeof receipt.trx === 'string' ? unheld[++scheduledCount]! : receipt.trx;
    return { blockId, receipt, trace, source };
  });
  if (supplement.quietOpening.length === 0) return traces;

  const reader = new Reader(supplement.quietOpening);
  const setting = traceSetting(new Reader(packedBlock), reader.bool());
  const held = { status: 'executed', cpu_usage_us: reader.varuint32(), net_usage_words: 0, trx: opening } as const;
  traces.unshift({
    blockId: setting.blockId,
    receipt: undefined,
    trace: readTrace(reader, held, setting),
    source: opening,
  });
  return traces;
}
