// The nodes of a radix trie that branches on half a byte, and only where its keys differ.

export class Leaf<Value> {
  constructor(
    readonly key: string,
    readonly value: Value,
  ) {}
}

export type TrieNode<Value> = Leaf<Value> | Branch<Value>;

const MAX_HALF = 16;

/** The half byte at `position`, as one bit. The end of the key comes first, and a character past 0xff last. */
export function bitAt(key: string, position: number): number {
  if (position >> 1 >= key.length) return 1;
  const code = key.charCodeAt(position >> 1);
  return 2 << (position & 1 ? code & 15 : Math.min(code >> 4, MAX_HALF));
}

/** The first half byte in which two different keys differ. */
export function firstDifference(left: string, right: string): number {
  let index = 0;
  while (index < left.length && index < right.length && left.charCodeAt(index) === right.charCodeAt(index)) index++;
  return bitAt(left, 2 * index) === bitAt(right, 2 * index) ? 2 * index + 1 : 2 * index;
}

function countBits(bits: number): number {
  const pairs = bits - ((bits >> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((fours + (fours >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}

/** All keys under it agree before `position`. It has a child for each of its `bits`, in their order. */
export class Branch<Value> {
  constructor(
    /** The one map that may change it. */
    readonly owner: number,
    readonly position: number,
    public bits: number,
    public children: TrieNode<Value>[],
  ) {}

  /** Where the child for a bit stands, or would stand. */
  indexOf(bit: number): number {
    return countBits(this.bits & (bit - 1));
  }

  childFor(key: string): TrieNode<Value> | undefined {
    const bit = bitAt(key, this.position);
    return this.bits & bit ? this.children[this.indexOf(bit)] : undefined;
  }

  ownedBy(owner: number): Branch<Value> {
    return this.owner === owner ? this : new Branch(owner, this.position, this.bits, this.children.slice());
  }
}

/** One of the leaves whose keys share the longest start with `key`. */
export function nearestLeaf<Value>(root: TrieNode<Value>, key: string): Leaf<Value> {
  let node = root;
  while (node instanceof Branch) node = node.childFor(key) ?? node.children[0]!;
  return node;
}

/** The first leaf for a step of 1, and the last for -1. */
export function outerLeaf<Value>(root: TrieNode<Value>, step: 1 | -1): Leaf<Value> {
  let node = root;
  while (node instanceof Branch) node = node.children[step > 0 ? 0 : node.children.length - 1]!;
  return node;
}
