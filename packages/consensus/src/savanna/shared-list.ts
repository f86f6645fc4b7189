import { type Codec, codecs } from '@oribi/protocol';

/**
 * A list that never changes, and shares its array with the list that it was appended from. Each block lists its
 * ancestors back to the last final one, so with plain arrays a stall of finality would take memory by its square.
 */
export class SharedList<Item> {
  private constructor(
    private readonly items: Item[],
    readonly length: number,
  ) {}

  static of<Item>(items: readonly Item[]): SharedList<Item> {
    return new SharedList(items.slice(), items.length);
  }

  static codec<Item>(item: Codec<Item>): Codec<SharedList<Item>> {
    const list = codecs.list(item);
    return {
      read: (reader) => SharedList.of(list.read(reader)),
      write: (writer, shared) => list.write(writer, shared.toArray()),
    };
  }

  at(index: number): Item | undefined {
    return index < this.length ? this.items[index] : undefined;
  }

  /** Without its first `dropped` items, and with one more at its end. */
  next(dropped: number, item: Item): SharedList<Item> {
    const isShared = dropped === 0 && this.items.length === this.length;
    const items = isShared ? this.items : this.items.slice(dropped, this.length);
    return new SharedList(items, items.push(item));
  }

  toArray(): Item[] {
    return this.items.slice(0, this.length);
  }
}
