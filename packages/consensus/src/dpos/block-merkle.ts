import { type Checksum256, codecs, digestFromHex, digestToHex, MerkleTree, ZERO_CHECKSUM } from '@oribi/protocol';

/** The Merkle tree of block ids, as a header state keeps it. */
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

export function appendLeaf({ leafCount, peaks }: BlockMerkle, leaf: Checksum256): BlockMerkle {
  const tree = new MerkleTree(leafCount, peaks.map(digestFromHex).reverse());
  tree.add(digestFromHex(leaf));
  return { leafCount: tree.leafCount, peaks: tree.peaks.map(digestToHex).reverse(), root: tree.root() };
}

/** As nodeos lists them: the root comes last, and only once when the tree is full and its one peak is the root. */
export const activeNodesOf = ({ leafCount, peaks, root }: BlockMerkle): readonly Checksum256[] =>
  leafCount === 0 || peaks[0] === root ? peaks : [...peaks, root];
