import type { Journal } from './journal.ts';
import { AFTER_ALL } from './keys.ts';
import type { Entry, OrderedMap } from './ordered-map.ts';

/** One kind of record, in the order of its keys. Values are immutable: to change one, set another. */
export class Tree<Value> {
  private latestChanges: Map<string, Value | undefined> | undefined;
  /** Shared with other trees, and so never added to. */
  private earlierChanges: readonly ReadonlyMap<string, Value | undefined>[] = [];

  constructor(
    readonly map: OrderedMap<Value>,
    private readonly journal: Journal,
    private readonly isStored: boolean,
  ) {}

  get size(): number {
    return this.map.size;
  }

  /** What was written since this tree was cloned, in order. Undefined is a deletion. */
  *changes(): Generator<Entry<Value | undefined>> {
    for (const changes of this.earlierChanges) yield* changes;
    yield* this.latestChanges ?? [];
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
    this.restore(key, value);
  }

  restore(key: string, value: unknown): void {
    if (this.isStored) (this.latestChanges ??= new Map()).set(key, value);
    if (value === undefined) this.map.delete(key);
    else this.map.set(key, value as Value);
  }

  keyFrom(key: string): string | undefined {
    return this.map.seek(key, 1, true)?.key;
  }

  keyAfter(key: string): string | undefined {
    return this.map.seek(key, 1, false)?.key;
  }

  keyBefore(key: string): string | undefined {
    return this.map.seek(key, -1, false)?.key;
  }

  /** From `low` to `high`, both included. */
  between(low: string, high: string, isReversed = false): Generator<Entry<Value>> {
    return this.map.between(low, high, isReversed);
  }

  valuesUnder(prefix: string): Value[] {
    return Array.from(this.between(prefix, prefix + AFTER_ALL), ([, value]) => value);
  }
}
