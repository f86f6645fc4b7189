import type { Checksum256 } from '@oribi/protocol';
import type { ByteString } from './keys.ts';

const MIN_CAPACITY = 256;
const MAX_CAPACITY = 1 << 20;
/** An id's first 32 bits, its record's place in `records` counted from 1, and its offset in that record. */
const SLOT_WORDS = 3;

/** Where a transaction's id may stand: a key of `seenByBlock`, and an offset in its value. */
export type Confirm = (record: ByteString, offset: number) => boolean;

const fingerprintOf = (id: Checksum256): number => parseInt(id.slice(0, 8), 16) | 0;

/** A hash table that is only added to, and is never more than half full. */
class Segment {
  size = 0;
  lastExpiration = 0;
  private readonly records: ByteString[] = [];
  private readonly slots: Int32Array;

  constructor(readonly capacity: number) {
    this.slots = new Int32Array(2 * capacity * SLOT_WORDS);
  }

  private firstSlot(fingerprint: number): number {
    return ((fingerprint >>> 0) % (2 * this.capacity)) * SLOT_WORDS;
  }

  add(fingerprint: number, expiration: number, record: ByteString, offset: number): void {
    const { slots, records } = this;
    if (records.at(-1) !== record) records.push(record);
    let at = this.firstSlot(fingerprint);
    while (slots[at + 1] !== 0) at = (at + SLOT_WORDS) % slots.length;
    slots[at] = fingerprint;
    slots[at + 1] = records.length;
    slots[at + 2] = offset;
    this.size++;
    this.lastExpiration = Math.max(this.lastExpiration, expiration);
  }

  has(fingerprint: number, confirm: Confirm): boolean {
    const { slots, records } = this;
    for (let at = this.firstSlot(fingerprint); slots[at + 1] !== 0; at = (at + SLOT_WORDS) % slots.length) {
      if (slots[at] === fingerprint && confirm(records[slots[at + 1]! - 1]!, slots[at + 2]!)) return true;
    }
    return false;
  }
}

/**
 * Finds an id among the records of `seenByBlock`. A copy-on-write tree would copy a leaf for nearly every transaction,
 * so clones share their segments, and add to them. An entry is therefore only a hint, which may be another branch's:
 * the state's own record decides.
 */
export class SeenIndex {
  constructor(private segments: readonly Segment[] = []) {}

  clone(): SeenIndex {
    return new SeenIndex(this.segments);
  }

  add(fingerprint: number, expiration: number, record: ByteString, offset: number): void {
    let last = this.segments.at(-1);
    if (!last || last.size === last.capacity) {
      // Half as large as all before it, so that they stay few, and shrink again after a burst.
      const size = this.segments.reduce((sum, segment) => sum + segment.size, 0);
      last = new Segment(Math.min(Math.max(size >> 1, MIN_CAPACITY), MAX_CAPACITY));
      this.segments = [...this.segments, last];
    }
    last.add(fingerprint, expiration, record, offset);
  }

  has(id: Checksum256, confirm: Confirm): boolean {
    const fingerprint = fingerprintOf(id);
    return this.segments.findLast((segment) => segment.has(fingerprint, confirm)) !== undefined;
  }

  forgetBefore(expiration: number): void {
    this.segments = this.segments.filter(({ lastExpiration }) => lastExpiration >= expiration);
  }
}
