import { CheckedStore, checksumOf, unsealed } from '../store/checked-store.ts';
import { KEYS } from '../store/keys.ts';
import type { Records, Store } from '../store/store.ts';
import { isSigningRecord, type Testimony } from '../store/witness.ts';

/** What the last batch that is left lists, if its record is sound. */
export function lastBatchOf(salvaged: Store): Pick<CheckedStore, 'sequence' | 'pins'> | undefined {
  const stored = salvaged.get(KEYS.lastBatch);
  return stored && unsealed(KEYS.lastBatch, stored) ? new CheckedStore(salvaged) : undefined;
}

/**
 * The watermarks and safety records as they were last written, or undefined if nothing proves which those are.
 *
 * An earlier version will not do, and neither will a guess. A producer would confirm a height twice, and a finalizer
 * that forgets its lock may vote for a branch that conflicts with a block it helped to make final. Nor can the chain
 * tell: what a node signed on a branch that lost, or that only some peers have seen, is in no block that it can fetch.
 */
export function provenSigned(
  salvaged: Store,
  witness: Testimony | undefined,
  areFilesSound: boolean,
): Records | undefined {
  const last = lastBatchOf(salvaged);
  if (witness && witness.sequence >= (last?.sequence ?? 0)) return witness.signed;
  // With no witness, damage to the database may have taken later batches than this.
  if (!last || (!witness && !areFilesSound)) return undefined;
  const signed = new Map<string, Uint8Array>();
  for (const [key, checksum] of last.pins) {
    if (!isSigningRecord(key)) continue;
    const stored = salvaged.get(key);
    const copies = [stored && unsealed(key, stored), witness?.signed.get(key)];
    const proven = copies.find((copy) => copy && checksumOf(key, copy) === checksum);
    if (!proven) return undefined;
    signed.set(key, proven);
  }
  return signed;
}
