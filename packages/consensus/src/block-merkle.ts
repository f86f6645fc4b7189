import { type Checksum256, codecs, fromHex, merkleParent, toHex, ZERO_CHECKSUM } from '@oribi/protocol';

/** A Merkle tree that only grows, so that it need keep only the roots of its full subtrees. */
export interface BlockMerkle {
  readonly leafCount: number;
  /** One for each bit that is set in `leafCount`, the smallest subtree first. */
  readonly peaks: readonly Checksum256[];
  readonly root: Checksum256;
}

export const EMPTY_MERKLE: BlockMerkle = { leafCount: 0, peaks: [], root: ZERO_CHECKSUM };

export const blockMerkleCodec = codecs.struct<BlockMerkle>({
  leafCount: codecs.uint32,
  peaks: codecs.list(codecs.checksum256),
  root: codecs.checksum256,
});

/** Like adding one in binary: subtrees of equal size join, and carry. */
export function appendLeaf(tree: BlockMerkle, leaf: Checksum256): BlockMerkle {
  let carry = fromHex(leaf);
  let joined = 0;
  for (let bits = tree.leafCount; bits & 1; bits >>>= 1) carry = merkleParent(fromHex(tree.peaks[joined++]!), carry);
  const peaks = [toHex(carry), ...tree.peaks.slice(joined)];

  // Above the new peak, a node has either a full subtree on its left, or nothing on its right and is paired with itself.
  let root = carry;
  let nextPeak = 1;
  for (let index = tree.leafCount >>> joined; index > 0; index >>>= 1) {
    root = merkleParent(index & 1 ? fromHex(peaks[nextPeak++]!) : root, root);
  }
  return { leafCount: tree.leafCount + 1, peaks, root: toHex(root) };
}
