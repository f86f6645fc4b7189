import type { Journal } from './journal.ts';
import { AFTER_ALL } from './keys.ts';
import type { OrderedMap } from './ordered-map.ts';

export type Entry<Value> = [key: string, value: Value];

/** One kind of record, in the order of its keys. Values are immutable: to change one, set another. */
export class Tree<Value> {
  /** The keys written since this tree was cloned. */
  changedKeys: Set<string> | undefined;

  constructor(
    readonly map: OrderedMap<Value>,
    private readonly journal: Journal,
    private readonly isStored: boolean,
  ) {}

  get size(): number {
    return this.map.size;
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
    if (this.isStored) (this.changedKeys ??= new Set()).add(key);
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
