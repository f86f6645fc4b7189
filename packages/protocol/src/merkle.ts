import { type Checksum256, sha256, toHex, ZERO_CHECKSUM } from './bytes.ts';

const pair = new Uint8Array(64);

/** Each side is marked in its first bit before hashing, so that a proof need not say which is which. */
export function merkleParent(left: Uint8Array, right: Uint8Array): Uint8Array {
  pair.set(left, 0);
  pair.set(right, 32);
  pair[0]! &= 0x7f;
  pair[32]! |= 0x80;
  return sha256(pair);
}

/** The last node of an odd level is paired with itself. */
export function merkleRoot(leaves: readonly Uint8Array[]): Checksum256 {
  let level = leaves;
  while (level.length > 1) {
    const parents: Uint8Array[] = [];
    for (let at = 0; at < level.length; at += 2) parents.push(merkleParent(level[at]!, level[at + 1] ?? level[at]!));
    level = parents;
  }
  return level[0] ? toHex(level[0]) : ZERO_CHECKSUM;
}
