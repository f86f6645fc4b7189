import { hasSeen, type SignedInput, type State } from '@oribi/chain';
import { type Checksum256, MIB, refuse } from '@oribi/protocol';

const MAX_PENDING_TRANSACTIONS = 100_000;
const MAX_PENDING_BYTES = 128 * MIB;

export interface PoolEntry extends SignedInput {
  /** As it travels between peers. */
  readonly bytes: Uint8Array;
  readonly from: string | undefined;
  /** It was in a block, and that block's branch lost. */
  readonly isForkedOut?: boolean;
}

/** It is held both as it travels and unpacked. */
export const weightOf = ({ packed, bytes }: Pick<PoolEntry, 'packed' | 'bytes'>): number =>
  bytes.length + packed.footprintBytes;

/** The transactions that this node accepted and that its branch does not hold yet, in the order of their arrival. */
export class Pool {
  sizeBytes = 0;
  private entries = new Map<Checksum256, PoolEntry>();

  get size(): number {
    return this.entries.size;
  }

  get(id: Checksum256): PoolEntry | undefined {
    return this.entries.get(id);
  }

  /** The iterator is live: it skips what is deleted and reaches what is added. */
  values(): MapIterator<PoolEntry> {
    return this.entries.values();
  }

  /** `count` and `sizeBytes` are of those that wait to enter, the new one among them. */
  checkRoomFor(count: number, sizeBytes: number): void {
    const full = (figures: string): never =>
      refuse('tx_resource_exhaustion', `the node is full, with ${figures}: send again when blocks have taken some`);
    if (this.size + count > MAX_PENDING_TRANSACTIONS)
      full(`${this.size + count} transactions pending against a limit of ${MAX_PENDING_TRANSACTIONS}`);
    if (this.sizeBytes + sizeBytes > MAX_PENDING_BYTES)
      full(`${this.sizeBytes + sizeBytes} bytes pending against a limit of ${MAX_PENDING_BYTES}`);
  }

  add(entry: PoolEntry): void {
    if (this.entries.has(entry.packed.id)) return;
    this.entries.set(entry.packed.id, entry);
    this.sizeBytes += weightOf(entry);
  }

  /** Those that a fork gave back are older than the rest. They were accepted once, so no limit turns them away. */
  prepend(older: readonly PoolEntry[]): void {
    const newer = this.entries;
    this.entries = new Map();
    this.sizeBytes = 0;
    for (const entry of older) this.add(entry);
    for (const entry of newer.values()) this.add(entry);
  }

  /** Deletes those that `state` holds, of which there are at most `maxCount`, and returns how many it found. */
  deleteSeen(state: State, maxCount: number): number {
    let count = 0;
    for (const entry of this.entries.values()) {
      if (count >= maxCount) break;
      if (!hasSeen(state, entry.packed)) continue;
      this.delete(entry);
      count++;
    }
    return count;
  }

  delete(entry: PoolEntry): void {
    if (this.entries.delete(entry.packed.id)) this.sizeBytes -= weightOf(entry);
  }
}
