import { type Checksum256, type Digest, digestToHex, Hasher, MerkleTree, ZERO_CHECKSUM } from '@oribi/protocol';

const hasher = /* @__PURE__ */ new Hasher();

/** Savanna's Merkle tree marks neither side of a pair, and a node with no sibling moves up as it is. */
export class SavannaTree extends MerkleTree {
  override clone(): SavannaTree {
    return new SavannaTree(this.leafCount, this.peaks.slice());
  }

  /** A copy with one more leaf. */
  with(leaf: Digest): SavannaTree {
    const tree = this.clone();
    tree.add(leaf);
    return tree;
  }

  override root(): Checksum256 {
    if (this.leafCount === 0) return ZERO_CHECKSUM;
    return digestToHex(this.peaks.reduceRight((right, left) => this.parentOf(left, right)));
  }

  protected override parentOf(left: Digest, right: Digest): Digest {
    return hasher.reset().digest(left).digest(right).hash();
  }
}
