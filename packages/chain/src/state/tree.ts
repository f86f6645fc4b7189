import type { Journal } from './journal.ts';
import { AFTER_ALL } from './keys.ts';
import type { OrderedMap } from './ordered-map.ts';

export type Entry<Value> = [key: string, value: Value];

/** One kind of record, in the order of its keys. Values are immutable: to change one, set another. */
export class Tree<Value> {
  private latestChanges: Set<string> | undefined;
  /** Shared with other trees, and so never added to. */
  private earlierChanges: readonly ReadonlySet<string>[] = [];

  constructor(
    readonly map: OrderedMap<Value>,
    private readonly journal: Journal,
    private readonly isStored: boolean,
  ) {}

  get size(): number {
    return this.map.size;
  }

  /** The keys written since this tree was cloned. */
  changedKeys(): Iterable<string> {
    const { earlierChanges, latestChanges = [] } = this;
    return earlierChanges.length === 0
      ? latestChanges
      : new Set([...earlierChanges, latestChanges].flatMap((keys) => [...keys]));
  }

  /** Makes a fresh clone count this tree's changes as its own, without copying them. */
  shareChangesWith(clone: Tree<unknown>): void {
    if (this.latestChanges) this.earlierChanges = [...this.earlierChanges, this.latestChanges];
    this.latestChanges = undefined;
    clone.earlierChanges = this.earlierChanges;
  }

  get(key: string): Value | undefined {
    return this.map.get(key);
  }

  has(key: string): boolean {
    return this.map.get(key) !== undefined;
  }

  set(key: string, value: Value): void {
    this.replace(key, this.map.get(key), value);
  }

  delete(key: string): void {
    this.replace(key, this.map.get(key), undefined);
  }

  /** For a caller that has just read `earlier` under this key, and so can spare a look-up. */
  replace(key: string, earlier: Value | undefined, value: Value | undefined): void {
    if (this.journal.isRecording) this.journal.record(this, key, earlier);
    if (this.isStored) (this.latestChanges ??= new Set()).add(key);
    this.restore(key, value);
  }

  restore(key: string, value: unknown): void {
    if (value === undefined) this.map.delete(key);
    else this.map.set(key, value as Value);
  }

  keyFrom(key: string): string | undefined {
    return this.map.getPairOrNextHigher(key)?.[0];
  }

  keyAfter(key: string): string | undefined {
    return this.map.nextHigherKey(key);
  }

  keyBefore(key: string): string | undefined {
    return this.map.nextLowerKey(key);
  }

  /** From `low` to `high`, both included. Do not write to the tree meanwhile. */
  *between(low: string, high: string, isReversed = false): Generator<Entry<Value>> {
    for (const [key, value] of isReversed ? this.map.entriesReversed(high) : this.map.entries(low)) {
      if (isReversed ? key < low : key > high) return;
      yield [key, value];
    }
  }

  valuesUnder(prefix: string): Value[] {
    return Array.from(this.between(prefix, prefix + AFTER_ALL), ([, value]) => value);
  }
}
