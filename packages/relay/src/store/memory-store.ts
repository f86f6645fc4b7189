import { OrderedMap } from '@oribi/chain';
import type { Changes, Store, StoreEntry } from './store.ts';

/** A store that clones in constant time, and can lose what a crash would lose. */
export class MemoryStore implements Store {
  /** For each key whose last write was not durable, what it held before. */
  private readonly lastDurable = new Map<string, Uint8Array | undefined>();

  constructor(private readonly entries: OrderedMap<Uint8Array> = new OrderedMap()) {}

  clone(): MemoryStore {
    return new MemoryStore(this.entries.clone());
  }

  /** The worst that a power cut may leave: the durable writes, and none of the others, however old. */
  afterCrash(): MemoryStore {
    const survivor = this.clone();
    for (const [key, value] of this.lastDurable) survivor.put(key, value);
    return survivor;
  }

  contents(): Changes {
    return new Map(this.entries.entries());
  }

  get(key: string): Uint8Array | undefined {
    return this.entries.get(key);
  }

  async *scan(from: string, to: string): AsyncIterable<readonly StoreEntry[]> {
    yield await Promise.resolve([...this.entries.between(from, to)].filter(([key]) => key !== to));
  }

  write(changes: Changes, isDurable: boolean): Promise<void> {
    for (const [key, value] of changes) {
      if (isDurable) this.lastDurable.delete(key);
      else if (!this.lastDurable.has(key)) this.lastDurable.set(key, this.get(key));
      this.put(key, value);
    }
    return Promise.resolve();
  }

  private put(key: string, value: Uint8Array | undefined): void {
    if (value) this.entries.set(key, value);
    else this.entries.delete(key);
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
