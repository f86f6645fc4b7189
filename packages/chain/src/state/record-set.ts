import { appendChanges, type Change, type Changes, type Step } from './base.ts';
import type { Journal } from './journal.ts';
import { AFTER_ALL, type ByteString } from './keys.ts';
import type { Grouping, IndexDefinition, IndexName } from './kinds.ts';
import type { Overlay } from './overlay.ts';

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

/** What a set needs of the state that it is part of. */
interface Owner {
  readonly journal: Journal;
  readonly sets: Readonly<Record<IndexName, RecordSet<unknown>>>;
}

interface Write<Value> extends Change<Value> {
  readonly key: ByteString;
  /** Whether the overlay has `later`. */
  isSettled: boolean;
}

/**
 * Adds to an overlay what the rules need: undoing, indexes, and a memory of what the block has touched. That memory is
 * also where a write goes first. It reaches the overlay's tries only when a seek or a clone needs it there, so a counter
 * that every action changes costs them one write a block.
 */
export class RecordSet<Value> implements Records<Value> {
  private latest: Map<ByteString, Write<Value>> | undefined;
  private unsettled: Write<Value>[] | undefined;
  /** Shared with other sets, and so never added to. */
  private shared: readonly Changes<Value>[] | undefined;
  /** Rules ask for the same record many times in a row. */
  private lastKey: ByteString | undefined;
  private lastValue: Value | undefined;

  constructor(
    private below: Overlay<Value>,
    /** Most blocks write to few kinds, so a clone shares its parent's overlay until one of them writes. */
    private isBelowShared: boolean,
    private readonly owner: Owner,
    private readonly groupOf: Grouping,
    private readonly indexes: readonly [IndexName, IndexDefinition][],
  ) {}

  /** With all that was written. It is for reading. */
  get overlay(): Overlay<Value> {
    this.settle();
    return this.below;
  }

  cloneFor(owner: Owner): RecordSet<Value> {
    this.overlay.catchUp();
    this.isBelowShared = true;
    return new RecordSet(this.below, true, owner, this.groupOf, this.indexes);
  }

  private settle(): void {
    if (!this.unsettled) return;
    if (this.isBelowShared) [this.below, this.isBelowShared] = [this.below.clone(), false];
    for (const write of this.unsettled) {
      this.below.put(write.key, write.later);
      write.isSettled = true;
    }
    this.unsettled = undefined;
  }

  /** Each key that was written since this set was cloned, even if the write was undone. */
  touched(): Changes<Value> | undefined {
    // The base may be about to take these, and the overlay can let go only of what it has by then.
    this.settle();
    if (!this.shared) return this.latest;
    const all: Changes<Value> = new Map();
    for (const changes of this.shared) appendChanges(all, changes);
    if (this.latest) appendChanges(all, this.latest);
    return all;
  }

  /** Makes a fresh clone count this set's changes as its own, without copying them. */
  shareChangesWith(clone: RecordSet<Value>): void {
    if (this.latest) this.shared = [...(this.shared ?? []), this.latest];
    this.latest = undefined;
    clone.shared = this.shared;
  }

  get(key: string): Value | undefined {
    if (key === this.lastKey) return this.lastValue;
    const write = this.latest?.get(key);
    this.lastValue = write ? write.later : this.below.get(key);
    this.lastKey = key;
    return this.lastValue;
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  set(key: string, value: Value): void {
    this.replace(key, this.get(key), value);
  }

  delete(key: string): void {
    this.replace(key, this.get(key), undefined);
  }

  replace(key: string, earlier: Value | undefined, value: Value | undefined): void {
    const { journal } = this.owner;
    if (journal.isRecording) journal.record(this, key, earlier);
    this.put(key, earlier, value);
  }

  /** It never reads the base, since the key was just written. So a failed read of the base can always be undone. */
  restore(key: string, value: unknown): void {
    this.put(key, this.latest!.get(key)!.later, value as Value | undefined);
  }

  private put(key: string, earlier: Value | undefined, value: Value | undefined): void {
    this.putAlone(key, earlier, value);
    for (const [name, index] of this.indexes) {
      const entries = this.owner.sets[name];
      if (earlier !== undefined)
        for (const entry of index.keysOf(key, earlier)) entries.putAlone(entry, true, undefined);
      if (value !== undefined) for (const entry of index.keysOf(key, value)) entries.putAlone(entry, undefined, true);
    }
  }

  /** Without the journal and the indexes. */
  putAlone(key: string, earlier: Value | undefined, later: Value | undefined): void {
    this.latest ??= new Map();
    let write = this.latest.get(key);
    if (!write) this.latest.set(key, (write = { earlier, later, key, isSettled: true }));
    if (write.isSettled) (this.unsettled ??= []).push(write);
    write.isSettled = false;
    this.lastKey = key;
    this.lastValue = write.later = later;
  }

  private seek(key: string, step: Step, isInclusive: boolean): string | undefined {
    return this.overlay.seek(key, step, isInclusive, this.groupOf(key));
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
