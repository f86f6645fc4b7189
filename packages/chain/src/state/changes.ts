// What a block changed. The store, and whatever shows or streams a block's effects, read this one list.
import type { Change } from './base.ts';
import type { ByteString } from './keys.ts';
import { KIND_NAMES, type KindName, type ValueOf } from './kinds.ts';
import type { State } from './state.ts';

/** One record. `earlier` is undefined if the block made it, and `later` if the block removed it. */
export type StateChange = {
  [Kind in KindName]: Readonly<{ kind: Kind; key: ByteString } & Change<ValueOf<Kind>>>;
}[KindName];

/** For two values of one type, which have the same fields. */
export function isSame(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left !== 'object' || typeof right !== 'object' || !left || !right) return false;
  if (left instanceof Uint8Array) return Buffer.compare(left, right as Uint8Array) === 0;
  if (Array.isArray(left) && left.length !== (right as unknown[]).length) return false;
  for (const field in left) if (!isSame(left[field as never], right[field as never])) return false;
  return true;
}

/** A write that was undone, or that put back what was there, is no change. */
export const isChange = ({ earlier, later }: Change<unknown>): boolean => !isSame(earlier, later);

/**
 * How a state differs from the one that it was cloned from, which for a block's state is its parent's. It is ordered
 * by kind and key, so a producer, whose block also saw refused transactions, has the same list as a validator.
 */
export function changesOf(state: State): StateChange[] {
  return KIND_NAMES.flatMap((kind) =>
    [...(state.sets[kind].touched() ?? [])]
      .filter(([, change]) => isChange(change))
      .sort(([left], [right]) => (left < right ? -1 : 1))
      .map(([key, { earlier, later }]) => ({ kind, key, earlier, later }) as StateChange),
  );
}
