// What a state reads when it has not written a key itself: the records on a disk, or those of another chain.
import type { ByteString } from './keys.ts';

/** Up through the keys, or down. */
export type Step = 1 | -1;

/** One kind of record, or one index, whose value is `true`. It may throw, and nothing in the chain catches that. */
export interface Base<Value = unknown> {
  get(key: ByteString): Value | undefined;
  /** The first key that one meets from `key`, if it starts with `group`. */
  seek(key: ByteString, step: Step, isInclusive: boolean, group: ByteString): ByteString | undefined;
}

/** Undefined stands for no record. */
export interface Change<Value> {
  readonly earlier: Value | undefined;
  later: Value | undefined;
}

export type Changes<Value> = Map<ByteString, Change<Value>>;

/** Adds changes that came after those in `all`. It shares none of their objects, so they stay as they are. */
export function appendChanges<Value>(all: Changes<Value>, next: Changes<Value>): void {
  for (const [key, { earlier, later }] of next) {
    const change = all.get(key);
    if (change) change.later = later;
    else all.set(key, { earlier, later });
  }
}

/**
 * A base as it stood at one time. A base changes in place, and leaves behind a list of what changed, with which any
 * state that still stands on this version moves to the next. The links point only forwards, so a list is collected as
 * soon as no such state is held.
 */
export class BaseVersion<Value = unknown> {
  next: { readonly changes: Changes<Value>; readonly version: BaseVersion<Value> } | undefined;

  constructor(readonly base: Base<Value>) {}

  /** Call it in the same turn as the base takes these changes. */
  advance(changes: Changes<Value>): BaseVersion<Value> {
    if (changes.size === 0) return this;
    this.next = { changes, version: new BaseVersion(this.base) };
    return this.next.version;
  }
}
