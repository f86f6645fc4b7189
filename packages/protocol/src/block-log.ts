// nodeos's blocks.log: a header, then each block followed by its own position. blocks.index lists those positions.
import { Reader } from './binary/reader.ts';
import { Writer } from './binary/writer.ts';
import { type SignedBlock, signedBlockCodec } from './block.ts';
import type { Checksum256 } from './bytes.ts';
import { refuse, refusingAs } from './error.ts';
import { chainIdOf, type Genesis, genesisCodec } from './genesis.ts';
import { MIB } from './limits.ts';

const LATEST_VERSION = 3;
const PRUNED_FLAG = 2 ** 31;
/** It ends the header from version 2 on. */
const END_MARK = 2n ** 64n - 1n;
const POSITION_BYTES = 8;

/** No real block comes near this, so a reader need not buffer a whole file after a damaged length. */
export const MAX_BLOCK_LOG_ENTRY_BYTES = 32 * MIB;

export interface BlockLogHeader {
  readonly version: number;
  readonly firstNumber: number;
  readonly chainId: Checksum256;
  /** From version 3 on, a log that begins after block 1 has only the chain's id. */
  readonly genesis: Genesis | undefined;
  /** Also the position of the first block. */
  readonly sizeBytes: number;
}

export interface BlockLogEntry {
  readonly block: SignedBlock;
  /** A view of the bytes that were read, as the block's own fields are: do not reuse that buffer. */
  readonly packedBlock: Uint8Array;
  /** With the trailing position: how far it is to the next entry. */
  readonly sizeBytes: number;
}

/** A transaction that ends early inside a whole block is damage, so only this reader's own end counts. */
function unlessCutShort<T>(bytes: Uint8Array, read: (reader: Reader) => T): T | undefined {
  const reader = new Reader(bytes);
  try {
    return read(reader);
  } catch (error) {
    if (reader.hasRunOut) return undefined;
    throw error;
  }
}

function checkVersion(version: number): void {
  if (version >= 1 && version <= LATEST_VERSION) return;
  if (version > PRUNED_FLAG && version <= PRUNED_FLAG + LATEST_VERSION) {
    refuse('block_log_exception', 'the block log is pruned, and a replay needs every block from 1');
  }
  refuse(
    'block_log_unsupported_version',
    `this is not a block log of version 1 to ${LATEST_VERSION}: it starts with the number ${version}`,
  );
}

/** Reads the header from the first bytes of a log. It returns nothing if it needs more of them. */
export function readBlockLogHeader(bytes: Uint8Array): BlockLogHeader | undefined {
  return unlessCutShort(bytes, (reader) => {
    const version = reader.uint32();
    checkVersion(version);
    const firstNumber = version === 1 ? 1 : reader.uint32();
    if (firstNumber === 0) refuse('block_log_exception', "the block log's header is damaged: it starts at block 0");
    const genesis =
      version >= 3 && firstNumber > 1
        ? undefined
        : refusingAs('block_log_exception', "the block log's genesis is damaged", () => genesisCodec.read(reader));
    const chainId = genesis ? chainIdOf(genesis) : reader.checksum256();
    if (version > 1 && reader.uint64() !== END_MARK) {
      refuse('block_log_exception', "the block log's header is damaged: the mark at its end is missing");
    }
    return { version, firstNumber, chainId, genesis, sizeBytes: reader.offset };
  });
}

/** Reads the entry at the front of `bytes`, which lie at `position` in the log. It returns nothing if it needs more. */
export function readBlockLogEntry(bytes: Uint8Array, position: number): BlockLogEntry | undefined {
  return refusingAs('block_log_exception', `the block log is damaged at byte ${position}`, () => {
    const entry = unlessCutShort(bytes, (reader) => {
      const block = signedBlockCodec.read(reader);
      const packedBlock = reader.since(0);
      const claimed = reader.safeInt64();
      if (claimed !== position) refuse('block_log_exception', `the block there gives its position as ${claimed}`);
      return { block, packedBlock, sizeBytes: reader.offset };
    });
    if (entry || bytes.length <= MAX_BLOCK_LOG_ENTRY_BYTES) return entry;
    refuse('block_log_exception', `the block there is longer than the limit of ${MAX_BLOCK_LOG_ENTRY_BYTES} bytes`);
  });
}

export function packBlockLogHeader(genesis: Genesis, version: 1 | 2 | 3 = LATEST_VERSION): Uint8Array {
  const firstNumber = 1;
  const writer = new Writer().uint32(version);
  if (version > 1) writer.uint32(firstNumber);
  genesisCodec.write(writer, genesis);
  if (version > 1) writer.uint64(END_MARK);
  return writer.finish();
}

/** For a log that begins after block 1. */
export const packLaterBlockLogHeader = (chainId: Checksum256, firstNumber: number): Uint8Array =>
  new Writer().uint32(LATEST_VERSION).uint32(firstNumber).checksum256(chainId).uint64(END_MARK).finish();

export function packBlockLogEntry(packedBlock: Uint8Array, position: number): Uint8Array {
  return new Writer(packedBlock.length + POSITION_BYTES).raw(packedBlock).safeInt64(position).finish();
}

/** An index has no header, so the packed runs of positions can be written one after another. */
export function packBlockIndex(positions: readonly number[]): Uint8Array {
  const writer = new Writer(positions.length * POSITION_BYTES);
  for (const position of positions) writer.safeInt64(position);
  return writer.finish();
}
