import { bitAt, Branch, firstDifference, Leaf, nearestLeaf, outerLeaf, type TrieNode } from './trie.ts';

export type Entry<Value> = [key: string, value: Value];

let lastOwner = 0;

/**
 * An ordered map that clones in constant time, sharing its nodes until either copy changes. Its keys have a byte to a
 * character. It is a trie because a look-up then reads one stored key. A B-tree reads one for every comparison, and
 * in a large state each of those misses the cache.
 */
export class OrderedMap<Value> {
  size = 0;
  private root: TrieNode<Value> | undefined;
  private owner = ++lastOwner;

  clone(): OrderedMap<Value> {
    const clone = new OrderedMap<Value>();
    clone.root = this.root;
    clone.size = this.size;
    this.owner = ++lastOwner;
    return clone;
  }

  get(key: string): Value | undefined {
    let node = this.root;
    while (node instanceof Branch) node = node.childFor(key);
    return node?.key === key ? node.value : undefined;
  }

  set(key: string, value: Value): void {
    const nearest = this.root && nearestLeaf(this.root, key);
    if (nearest?.key !== key) this.size++;
    if (!nearest) this.root = new Leaf(key, value);
    else if (nearest.key === key)
      this.root = this.withLeaf(this.root!, new Leaf(nearest.key, value), nearest, Infinity);
    else this.root = this.withLeaf(this.root!, new Leaf(key, value), nearest, firstDifference(key, nearest.key));
  }

  /** `position` is where the leaf's key parts from the nearest one, or Infinity if it replaces that. */
  private withLeaf(node: TrieNode<Value>, leaf: Leaf<Value>, nearest: Leaf<Value>, position: number): TrieNode<Value> {
    if (node instanceof Branch && node.position <= position) {
      const branch = node.ownedBy(this.owner);
      const bit = bitAt(leaf.key, branch.position);
      const index = branch.indexOf(bit);
      if (branch.bits & bit) branch.children[index] = this.withLeaf(branch.children[index]!, leaf, nearest, position);
      else branch.children = branch.children.toSpliced(index, 0, leaf);
      branch.bits |= bit;
      return branch;
    }
    if (position === Infinity) return leaf;
    const [bit, otherBit] = [bitAt(leaf.key, position), bitAt(nearest.key, position)];
    return new Branch(this.owner, position, bit | otherBit, bit < otherBit ? [leaf, node] : [node, leaf]);
  }

  delete(key: string): void {
    if (!this.root || nearestLeaf(this.root, key).key !== key) return;
    this.root = this.without(this.root, key);
    this.size--;
  }

  private without(node: TrieNode<Value>, key: string): TrieNode<Value> | undefined {
    if (node instanceof Leaf) return undefined;
    const branch = node.ownedBy(this.owner);
    const bit = bitAt(key, branch.position);
    const index = branch.indexOf(bit);
    const rest = this.without(branch.children[index]!, key);
    if (rest) branch.children[index] = rest;
    else branch.children = branch.children.toSpliced(index, 1);
    if (!rest) branch.bits ^= bit;
    return branch.children.length === 1 ? branch.children[0] : branch;
  }

  /** The first entry that one meets from `key`, going up for a step of 1 and down for -1. */
  seek(key: string, step: 1 | -1, isInclusive: boolean): Leaf<Value> | undefined {
    let node = this.root;
    if (!node) return undefined;
    const nearest = nearestLeaf(node, key);
    if (nearest.key === key && isInclusive) return nearest;
    const position = nearest.key === key ? Infinity : firstDifference(key, nearest.key);
    let beyond: TrieNode<Value> | undefined;
    while (node instanceof Branch && node.position <= position) {
      const bit = bitAt(key, node.position);
      const index = node.indexOf(step > 0 ? bit << 1 : bit) - (step > 0 ? 0 : 1);
      if (index >= 0 && index < node.children.length) beyond = node.children[index];
      node = node.childFor(key);
    }
    // What is left lies wholly on one side of the key.
    if (node && (step > 0 ? nearest.key > key : nearest.key < key)) beyond = node;
    return beyond && outerLeaf(beyond, step);
  }

  /** From `low` to `high`, both included. */
  *between(low: string, high: string, isReversed = false): Generator<Entry<Value>> {
    const step = isReversed ? -1 : 1;
    let leaf = this.seek(isReversed ? high : low, step, true);
    for (; leaf && (isReversed ? leaf.key >= low : leaf.key <= high); leaf = this.seek(leaf.key, step, false))
      yield [leaf.key, leaf.value];
  }

  /** In order. Do not write to the map meanwhile. */
  forEach(visit: (key: string, value: Value) => void): void {
    const walk = (node: TrieNode<Value>): void =>
      node instanceof Branch ? node.children.forEach(walk) : visit(node.key, node.value);
    if (this.root) walk(this.root);
  }

  entries(): Entry<Value>[] {
    const entries: Entry<Value>[] = [];
    this.forEach((key, value) => entries.push([key, value]));
    return entries;
  }
}
