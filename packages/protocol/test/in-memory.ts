// Whole logs, indexes and trees at once, for the tests of every package. The product reads and builds them in parts.
import {
  type BlockLogEntry,
  type Checksum256,
  type Digest,
  type Genesis,
  MerkleTree,
  readBlockLogEntry,
  readBlockLogHeader,
  Reader,
  refuse,
} from '../src/index.ts';

const POSITION_BYTES = 8;

export function readBlockIndex(bytes: Uint8Array): number[] {
  if (bytes.length % POSITION_BYTES !== 0) {
    refuse('block_log_exception', `the block index is cut short: its ${bytes.length} bytes end inside a position`);
  }
  const reader = new Reader(bytes);
  return Array.from({ length: bytes.length / POSITION_BYTES }, () => reader.safeInt64());
}

/** A whole log that is already in memory. Its first entry is block 1. */
export function readBlockLog(bytes: Uint8Array): { genesis: Genesis; entries: BlockLogEntry[] } {
  const { firstNumber, genesis, sizeBytes } =
    readBlockLogHeader(bytes) ?? refuse('block_log_exception', 'the block log ends inside its header');
  if (!genesis || firstNumber !== 1)
    refuse(
      'block_log_exception',
      `the block log starts at block ${firstNumber}, and a replay needs every block from 1`,
    );
  const entries: BlockLogEntry[] = [];
  for (let position = sizeBytes; position < bytes.length; position += entries.at(-1)!.sizeBytes) {
    const entry = readBlockLogEntry(bytes.subarray(position), position);
    entries.push(entry ?? refuse('block_log_exception', `the block log ends inside block ${entries.length + 1}`));
  }
  return { genesis, entries };
}

export function merkleRoot(leaves: readonly Digest[]): Checksum256 {
  const tree = new MerkleTree();
  for (const leaf of leaves) tree.add(leaf);
  return tree.root();
}
