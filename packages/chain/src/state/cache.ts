interface Entry<Value> {
  readonly value: Value;
  readonly sizeBytes: number;
}

/** What V8 takes for an entry, its place in a map and the headers of its key and value. */
const ENTRY_BYTES = 200;

/**
 * One bound for several caches. Each has a young and an old generation, and a hit moves an entry to the young. When
 * the young ones fill half the bound, the old are dropped whole, so a hit does none of the bookkeeping of an LRU list.
 */
export class CacheBudget {
  private readonly onTurnover: (() => void)[] = [];
  private youngBytes = 0;

  constructor(readonly limitBytes: number) {}

  join(onTurnover: () => void): void {
    this.onTurnover.push(onTurnover);
  }

  spend(sizeBytes: number): void {
    this.youngBytes += sizeBytes;
    if (this.youngBytes <= this.limitBytes / 2) return;
    for (const turnOver of this.onTurnover) turnOver();
    this.youngBytes = sizeBytes;
  }
}

export class Cache<Key, Value> {
  private young = new Map<Key, Entry<Value>>();
  private old: Map<Key, Entry<Value>> | undefined;

  constructor(private readonly budget: CacheBudget) {
    budget.join(() => {
      this.old = this.young;
      this.young = new Map();
    });
  }

  /** The value comes wrapped, so that it may be undefined: most look-ups of a link find none. */
  find(key: Key): { readonly value: Value } | undefined {
    const young = this.young.get(key);
    if (young) return young;
    const old = this.old?.get(key);
    if (old) this.keep(key, old);
    return old;
  }

  set(key: Key, value: Value, sizeBytes: number): void {
    this.keep(key, { value, sizeBytes: sizeBytes + ENTRY_BYTES });
  }

  /** Returns whether it was there. */
  delete(key: Key): boolean {
    const wasYoung = this.young.delete(key);
    return this.old?.delete(key) || wasYoung;
  }

  private keep(key: Key, entry: Entry<Value>): void {
    this.budget.spend(entry.sizeBytes);
    this.young.set(key, entry);
  }
}
