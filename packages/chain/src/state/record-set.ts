import type { Journal } from './journal.ts';
import { AFTER_ALL, type ByteString } from './keys.ts';
import type { Grouping, IndexDefinition } from './kinds.ts';
import type { Entry, OrderedMap } from './ordered-map.ts';

/** Keys in their order. Every answer lies in the group of the key that was asked about. */
export interface KeyOrder {
  keyFrom(key: ByteString): ByteString | undefined;
  keyAfter(key: ByteString): ByteString | undefined;
  keyBefore(key: ByteString): ByteString | undefined;
  /** From `low` to `high`, both included. It is lazy, so a page costs only its keys. */
  keysBetween(low: ByteString, high: ByteString, isReversed?: boolean): Iterable<ByteString>;
  keysUnder(prefix: ByteString): ByteString[];
}

/** The records of one kind. Values are immutable: to change one, set another. */
export interface Records<Value> extends KeyOrder {
  get(key: ByteString): Value | undefined;
  has(key: ByteString): boolean;
  set(key: ByteString, value: Value): void;
  delete(key: ByteString): void;
  /** For a caller that has just read `earlier` under this key, and so can spare a look-up. */
  replace(key: ByteString, earlier: Value | undefined, value: Value | undefined): void;
  valuesUnder(prefix: ByteString): Value[];
}

export class RecordSet<Value> implements Records<Value> {
  readonly indexes: (readonly [IndexDefinition, RecordSet<unknown>])[] = [];
  private latestChanges: Map<string, Value | undefined> | undefined;
  /** Shared with other sets, and so never added to. */
  private earlierChanges: readonly ReadonlyMap<string, Value | undefined>[] = [];

  constructor(
    readonly map: OrderedMap<Value>,
    private readonly journal: Journal,
    private readonly groupOf: Grouping,
  ) {}

  /** What was written since this set was cloned, in order. Undefined is a deletion. */
  *changes(): Generator<Entry<Value | undefined>> {
    for (const changes of this.earlierChanges) yield* changes;
    yield* this.latestChanges ?? [];
  }

  /** Makes a fresh clone count this set's changes as its own, without copying them. */
  shareChangesWith(clone: RecordSet<unknown>): void {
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

  replace(key: string, earlier: Value | undefined, value: Value | undefined): void {
    if (this.journal.isRecording) this.journal.record(this, key, earlier);
    (this.latestChanges ??= new Map()).set(key, value);
    this.put(key, earlier, value);
  }

  restore(key: string, value: unknown): void {
    (this.latestChanges ??= new Map()).set(key, value);
    this.put(key, this.map.get(key), value as Value | undefined);
  }

  put(key: string, earlier: Value | undefined, value: Value | undefined): void {
    if (value === undefined) this.map.delete(key);
    else this.map.set(key, value);
    for (const [index, { map }] of this.indexes) {
      if (earlier !== undefined) for (const entry of index.keysOf(key, earlier)) map.delete(entry);
      if (value !== undefined) for (const entry of index.keysOf(key, value)) map.set(entry, true);
    }
  }

  private seek(key: string, step: 1 | -1, isInclusive: boolean): string | undefined {
    const found = this.map.seek(key, step, isInclusive)?.key;
    return found?.startsWith(this.groupOf(key)) ? found : undefined;
  }

  keyFrom(key: string): string | undefined {
    return this.seek(key, 1, true);
  }

  keyAfter(key: string): string | undefined {
    return this.seek(key, 1, false);
  }

  keyBefore(key: string): string | undefined {
    return this.seek(key, -1, false);
  }

  *keysBetween(low: string, high: string, isReversed = false): Generator<string> {
    const step = isReversed ? -1 : 1;
    let key = this.seek(isReversed ? high : low, step, true);
    for (; key !== undefined && (isReversed ? key >= low : key <= high); key = this.seek(key, step, false)) yield key;
  }

  keysUnder(prefix: string): string[] {
    return [...this.keysBetween(prefix, prefix + AFTER_ALL)];
  }

  valuesUnder(prefix: string): Value[] {
    return this.keysUnder(prefix).map((key) => this.get(key)!);
  }
}
