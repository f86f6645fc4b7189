// A header announces a policy as the edits that turn the last one's list into it.
import { type Codec, codecs, encode, refuse, toHex } from '@oribi/protocol';

export interface ListDiff<Item> {
  /** Places in the old list, ascending. */
  readonly removed: readonly number[];
  /** Places in the new list, ascending. */
  readonly inserted: readonly { readonly index: number; readonly item: Item }[];
}

export const listDiffCodec = <Item>(item: Codec<Item>): Codec<ListDiff<Item>> =>
  codecs.struct<ListDiff<Item>>({
    removed: codecs.list(codecs.uint16),
    inserted: codecs.list(codecs.struct({ index: codecs.uint16, item })),
  });

/**
 * Many diffs give the same list, and a block's id covers the one that it carries, so the choice is part of the
 * protocol. It looks one place ahead: where the lists differ, it replaces if they agree again at once (or both end),
 * inserts if the old item comes next in the new list, and otherwise removes. nodeos: fc::ordered_diff.
 */
export function diffLists<Item>(codec: Codec<Item>, from: readonly Item[], to: readonly Item[]): ListDiff<Item> {
  const textOf = (item: Item): string => toHex(encode(codec, item));
  const [olds, news] = [from.map(textOf), to.map(textOf)];
  const removed: number[] = [];
  const inserted: { index: number; item: Item }[] = [];
  let [old, index] = [0, 0];
  while (old < olds.length && index < news.length) {
    const isKept = olds[old] === news[index];
    const areInStep = isKept || olds[old + 1] === news[index + 1];
    const isInsertion = !areInStep && olds[old] === news[index + 1];
    if (!isKept && !isInsertion) removed.push(old);
    if (!isKept && (areInStep || isInsertion)) inserted.push({ index, item: to[index]! });
    if (!isInsertion) old++;
    if (areInStep || isInsertion) index++;
  }
  while (old < olds.length) removed.push(old++);
  for (; index < news.length; index++) inserted.push({ index, item: to[index]! });
  return { removed, inserted };
}

function checkPlaces(places: readonly number[], length: number): void {
  if (places.every((place, at) => place < length && place > (places[at - 1] ?? -1))) return;
  refuse('invalid_block_header_extension', `a policy's diff names a place out of order, or beyond a list of ${length}`);
}

export function applyDiff<Item>(from: readonly Item[], { removed, inserted }: ListDiff<Item>): Item[] {
  const length = from.length - removed.length + inserted.length;
  checkPlaces(removed, from.length);
  checkPlaces(
    inserted.map(({ index }) => index),
    length,
  );
  const gone = new Set(removed);
  const kept = from.filter((_, place) => !gone.has(place)).values();
  const added = new Map(inserted.map(({ index, item }) => [index, item]));
  return Array.from({ length }, (_, index) => added.get(index) ?? kept.next().value!);
}
