import { type Checksum256, ZERO_CHECKSUM } from './bytes.ts';
import { type Digest, digestToHex, Hasher } from './digest.ts';

const hasher = /* @__PURE__ */ new Hasher();

/** Each side is marked in its first bit before hashing, so that a proof need not say which is which. */
function parentOf(left: Digest, right: Digest): Digest {
  return hasher
    .reset()
    .digest(left, left.charCodeAt(0) & 0x7f)
    .digest(right, right.charCodeAt(0) | 0x80)
    .hash();
}

/** A Merkle tree that only grows, so that it need keep only the roots of its full subtrees. */
export class MerkleTree {
  constructor(
    public leafCount = 0,
    /** One for each bit that is set in `leafCount`, the largest subtree first. */
    readonly peaks: Digest[] = [],
  ) {}

  clone(): MerkleTree {
    return new MerkleTree(this.leafCount, this.peaks.slice());
  }

  /** Like adding one in binary: subtrees of equal size join, and carry. */
  add(leaf: Digest): void {
    let carry = leaf;
    for (let bits = this.leafCount++; bits & 1; bits >>>= 1) carry = this.parentOf(this.peaks.pop()!, carry);
    this.peaks.push(carry);
  }

  protected parentOf(left: Digest, right: Digest): Digest {
    return parentOf(left, right);
  }

  /** Above the last peak, a node has either a full subtree on its left, or nothing on its right and is paired with itself. */
  root(): Checksum256 {
    const { leafCount, peaks } = this;
    if (leafCount === 0) return ZERO_CHECKSUM;
    let peak = peaks.length - 1;
    let root = peaks[peak]!;
    const lastPeakLeaves = leafCount & -leafCount;
    for (let index = leafCount / lastPeakLeaves - 1; index > 0; index >>>= 1)
      root = parentOf(index & 1 ? peaks[--peak]! : root, root);
    return digestToHex(root);
  }
}
