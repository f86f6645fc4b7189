// Sorts entries by their keys' bytes where they lie. Making a string of each key and comparing those took a third of an import.

/** Fewer than this are quicker to sort by insertion. */
const MIN_RADIX_COUNT = 24;

/** `starts` are the places of entries in `bytes`. The length of an entry's key is its first byte, and the key is `keyOffset` on. */
export function sortByKey(bytes: Uint8Array, starts: Uint32Array, keyOffset: number): void {
  const spare = new Uint32Array(starts.length);
  /** 0 beyond the key's end, which sorts first. */
  const digit = (start: number, depth: number): number =>
    depth < bytes[start]! ? bytes[start + keyOffset + depth]! + 1 : 0;

  /** The first depth, from `depth` and below `limit`, at which two keys differ or one ends. */
  function agreeUntil(left: number, right: number, depth: number, limit: number): number {
    const end = Math.min(limit, bytes[left]!, bytes[right]!);
    while (depth < end && bytes[left + keyOffset + depth] === bytes[right + keyOffset + depth]) depth++;
    return depth;
  }

  function insertEach(from: number, to: number, depth: number): void {
    for (let next = from + 1; next < to; next++) {
      const start = starts[next]!;
      let at = next;
      for (; at > from; at--) {
        const before = starts[at - 1]!;
        const differing = agreeUntil(before, start, depth, 255);
        if (digit(before, differing) <= digit(start, differing)) break;
        starts[at] = before;
      }
      starts[at] = start;
    }
  }

  function sort(from: number, to: number, sharedDepth: number): void {
    if (to - from < MIN_RADIX_COUNT) return insertEach(from, to, sharedDepth);
    // The keys of one table share most of their bytes, and those are passed in one go.
    let depth = 255;
    for (let at = from + 1; at < to && depth > sharedDepth; at++)
      depth = agreeUntil(starts[from]!, starts[at]!, sharedDepth, depth);
    const ends = new Array<number>(257).fill(0);
    for (let at = from; at < to; at++) ends[digit(starts[at]!, depth)]!++;
    for (let value = 0, start = from; value < ends.length; value++) {
      const count = ends[value]!;
      ends[value] = start;
      start += count;
    }
    for (let at = from; at < to; at++) spare[ends[digit(starts[at]!, depth)]!++] = starts[at]!;
    starts.set(spare.subarray(from, to), from);
    for (let value = 1; value < ends.length; value++)
      if (ends[value]! - ends[value - 1]! > 1) sort(ends[value - 1]!, ends[value]!, depth + 1);
  }

  sort(0, starts.length, 0);
}
