import type { BaseVersion, Step } from './base.ts';
import type { ByteString } from './keys.ts';
import { OrderedMap } from './ordered-map.ts';

/**
 * An ordered map that holds only where it differs from a base, and clones in constant time. However many blocks lie
 * between it and the base, it is one layer: a clone shares the nodes of its parent's tries, and not the parent.
 */
export class Overlay<Value> {
  constructor(
    /** Without a base, what is written is all there is. */
    private version: BaseVersion<Value> | undefined,
    private readonly written = new OrderedMap<Value>(),
    /** Apart from what is written, so that a seek among that never has to step over them. */
    private deleted?: OrderedMap<true>,
    /** From the first key of a run of the base's keys that are all deleted or written over, to its last. */
    private runs?: OrderedMap<ByteString>,
  ) {}

  clone(): Overlay<Value> {
    return new Overlay(this.version, this.written.clone(), this.deleted?.clone(), this.runs?.clone());
  }

  /** How many keys it holds in memory. */
  get size(): number {
    return this.written.size + (this.deleted?.size ?? 0);
  }

  get(key: ByteString): Value | undefined {
    if (this.version?.next) this.catchUp();
    const value = this.written.get(key);
    return value !== undefined || this.deleted?.get(key) ? value : this.version?.base.get(key);
  }

  /** Undefined deletes the key. */
  put(key: ByteString, value: Value | undefined): void {
    if (value === undefined) {
      this.written.delete(key);
      if (this.version) (this.deleted ??= new OrderedMap()).set(key, true);
    } else {
      this.written.set(key, value);
      this.deleted?.delete(key);
    }
  }

  /** The first key that one meets from `key`, if it starts with `group`. */
  seek(key: ByteString, step: Step, isInclusive: boolean, group: ByteString): ByteString | undefined {
    this.catchUp();
    const own = this.written.seek(key, step, isInclusive)?.key;
    if (own === key) return own;
    const below = this.seekInBase(key, step, isInclusive, group);
    if (!own?.startsWith(group)) return below;
    return below === undefined || (step > 0 ? own < below : own > below) ? own : below;
  }

  /**
   * A contract that empties a table takes its first row again and again, and would step over all that it has deleted
   * each time. So a run that was stepped over is remembered. It stays good until the base moves, since a key that is
   * written again is found among the written ones.
   */
  private seekInBase(key: ByteString, step: Step, isInclusive: boolean, group: ByteString): ByteString | undefined {
    const base = this.version?.base;
    const first = base?.seek(key, step, isInclusive, group);
    if (!base || first === undefined || !this.deleted?.get(first)) return first;
    const [runs, direction] = [(this.runs ??= new OrderedMap()), step > 0 ? '>' : '<'];
    let found: ByteString | undefined = first;
    let last = first;
    while (found !== undefined && this.deleted.get(found)) {
      last = runs.get(direction + found) ?? found;
      found = last.startsWith(group) ? base.seek(last, step, false, group) : undefined;
    }
    if (last !== first) runs.set(direction + first, last);
    return found;
  }

  /**
   * Moves onto the base as it is now, without changing what any key reads as. What the base has come to agree with is
   * let go, and where it has moved away, its earlier value is kept here. The first is how memory stays bounded, and
   * the second is why a state of any block or branch may be held for as long as one likes.
   */
  catchUp(): void {
    for (let next; (next = this.version?.next); this.version = next.version) {
      this.runs = undefined;
      for (const [key, { earlier, later }] of next.changes) {
        const own = this.written.get(key);
        if (own === undefined && !this.deleted?.get(key)) {
          if (earlier !== later) this.put(key, earlier);
        } else if (own === later) {
          (own === undefined ? this.deleted! : this.written).delete(key);
        }
      }
    }
  }

  /** All of it, in order. Do not write meanwhile. */
  *entries(): Generator<[ByteString, Value]> {
    this.catchUp();
    if (this.version?.base.seek('', 1, true, '') === undefined) return yield* this.written.entries();
    for (let key = this.seek('', 1, true, ''); key !== undefined; key = this.seek(key, 1, false, ''))
      yield [key, this.get(key)!];
  }
}
