import sortedBTree from 'sorted-btree';

// The library is CommonJS, and loaders disagree on whether its default export arrives wrapped.
const BTree = (sortedBTree as unknown as { default?: typeof sortedBTree }).default ?? sortedBTree;

/** An ordered map that clones in constant time, sharing its nodes until either copy changes. */
export type OrderedMap<Value> = sortedBTree<string, Value>;

const compare = (left: string, right: string): number => (left < right ? -1 : left === right ? 0 : 1);

export const orderedMap = <Value>(): OrderedMap<Value> => new BTree<string, Value>(undefined, compare);
