import { OrderedMap } from '@oribi/chain';
import type { Changes, Store, StoreEntry } from './store.ts';

/** A store that clones in constant time, and can lose what a crash would lose. */
export class MemoryStore implements Store {
  private synced: OrderedMap<Uint8Array>;

  constructor(private entries: OrderedMap<Uint8Array> = new OrderedMap()) {
    this.synced = entries.clone();
  }

  clone(): MemoryStore {
    return new MemoryStore(this.entries.clone());
  }

  /** What a power cut would leave: everything up to the last durable write. */
  afterCrash(): MemoryStore {
    return new MemoryStore(this.synced.clone());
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
      if (value) this.entries.set(key, value);
      else this.entries.delete(key);
    }
    if (isDurable) this.synced = this.entries.clone();
    return Promise.resolve();
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
