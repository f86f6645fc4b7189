import type { Checksum256 } from '@oribi/protocol';
import { type ByteString, SEEN_KEY_BYTES } from './keys.ts';

const MIN_CAPACITY = 256;
const MAX_CAPACITY = 1 << 20;

/** Where a transaction's id may stand: a key of `seenByBlock`, and an offset in its value. */
export type Confirm = (record: ByteString, offset: number) => boolean;

/** From an id's first 32 bits. It is never 0, which marks a free slot. */
const fingerprintOf = (idBits: number): number => (idBits >> 1) | (1 << 30);

/** A hash table that is only added to, and is never more than half full. */
class Segment {
  size = 0;
  lastExpiration = 0;
  /** Each stretch of ids that were added from one record: where it starts among them all, and where in the record. */
  private readonly stretches: { readonly first: number; readonly record: ByteString; readonly offset: number }[] = [];
  /** Apart from the rest, since most look-ups read nothing else. */
  private readonly fingerprints: Int32Array;
  /** For each slot, how many ids were added before its own. */
  private readonly ordinals: Int32Array;

  /** `capacity` is a power of two. */
  constructor(readonly capacity: number) {
    this.fingerprints = new Int32Array(2 * capacity);
    this.ordinals = new Int32Array(2 * capacity);
  }

  /** A record's ids come one after the other, from its start. */
  add(fingerprint: number, expiration: number, record: ByteString, offset: number): void {
    const { fingerprints } = this;
    const mask = fingerprints.length - 1;
    if (offset === 0 || this.size === 0) this.stretches.push({ first: this.size, record, offset });
    let slot = fingerprint & mask;
    while (fingerprints[slot] !== 0) slot = (slot + 1) & mask;
    fingerprints[slot] = fingerprint;
    this.ordinals[slot] = this.size++;
    this.lastExpiration = Math.max(this.lastExpiration, expiration);
  }

  has(fingerprint: number, confirm: Confirm): boolean {
    const { fingerprints } = this;
    const mask = fingerprints.length - 1;
    for (let slot = fingerprint & mask; fingerprints[slot] !== 0; slot = (slot + 1) & mask) {
      if (fingerprints[slot] !== fingerprint) continue;
      const ordinal = this.ordinals[slot]!;
      // From the end, since what is asked about is nearly always in one of the last blocks.
      const { first, record, offset } = this.stretches.findLast((stretch) => stretch.first <= ordinal)!;
      if (confirm(record, offset + (ordinal - first) * SEEN_KEY_BYTES)) return true;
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

  add(idBits: number, expiration: number, record: ByteString, offset: number): void {
    let last = this.segments.at(-1);
    if (!last || last.size === last.capacity) {
      // As large as all before it, so that they stay few.
      const size = this.segments.reduce((sum, segment) => sum + segment.size, 0);
      last = new Segment(Math.min(2 ** Math.floor(Math.log2(Math.max(size, MIN_CAPACITY))), MAX_CAPACITY));
      this.segments = [...this.segments, last];
    }
    last.add(fingerprintOf(idBits), expiration, record, offset);
  }

  has(id: Checksum256, expiration: number, confirm: Confirm): boolean {
    const fingerprint = fingerprintOf(parseInt(id.slice(0, 8), 16));
    for (let at = this.segments.length - 1; at >= 0; at--) {
      const segment = this.segments[at]!;
      // A new transaction mostly expires after all that the older segments hold.
      if (expiration <= segment.lastExpiration && segment.has(fingerprint, confirm)) return true;
    }
    return false;
  }

  forgetBefore(expiration: number): void {
    this.segments = this.segments.filter(({ lastExpiration }) => lastExpiration >= expiration);
  }
}
