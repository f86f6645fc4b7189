import type { BlockRef, GossipHost } from '../host.ts';

/** Our branch from the head down to the irreversible block, at gaps that double: at most 34 entries for any height. */
export function locatorOf(host: GossipHost): BlockRef[] {
  const irreversible = host.irreversible();
  const locator: BlockRef[] = [];
  for (let number = host.head().number, gap = 1; number > irreversible.number; number -= gap, gap *= 2) {
    const id = host.blockIdAt(number);
    if (id !== undefined) locator.push({ number, id });
  }
  return [...locator, irreversible];
}

/** The number of the highest block that both sides have. Every chain has the 0 before its first block. */
export function highestShared(host: GossipHost, locator: readonly BlockRef[]): number | undefined {
  const headNumber = host.head().number;
  return locator
    .toSorted((a, b) => b.number - a.number)
    .find(({ number, id }) => number === 0 || (number <= headNumber && host.blockIdAt(number) === id))?.number;
}
