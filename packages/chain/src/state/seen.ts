// The transactions that blocks have held and that have not expired, so that none runs twice.
import type { Checksum256, PackedTransaction } from '@oribi/protocol';
import { type ByteString, SEEN_KEY_BYTES, seenKey, uint32At, uint32Key } from './keys.ts';
import type { State } from './state.ts';

/** The expiration of each transaction in an open block. */
export type SeenInBlock = Map<Checksum256, number>;

/** Whether a closed block holds it. One that has expired may or may not be forgotten yet. */
export function hasSeen({ seenIndex, records }: State, { id, transaction }: PackedTransaction): boolean {
  return seenIndex.has(
    id,
    transaction.expiration,
    (record, offset) =>
      records.seenByBlock.get(record)?.startsWith(seenKey(transaction.expiration, id), offset) ?? false,
  );
}

function indexRecord({ seenIndex }: State, record: ByteString, keys: ByteString): void {
  for (let at = 0; at < keys.length; at += SEEN_KEY_BYTES)
    seenIndex.add(uint32At(keys, at + 4), uint32At(keys, at), record, at);
}

/** For a state that was read from a store, which does not keep the index. */
export function indexSeen(state: State): void {
  const { seenByBlock } = state.records;
  for (const record of seenByBlock.keysUnder('')) indexRecord(state, record, seenByBlock.get(record)!);
}

/** Keeps a block's transactions until the last of them expires. */
export function keepSeen(state: State, blockNumber: number, seen: SeenInBlock): void {
  if (seen.size === 0) return;
  const bytes = Buffer.allocUnsafe(seen.size * SEEN_KEY_BYTES);
  let [at, lastExpiration] = [0, 0];
  seen.forEach((expiration, id) => {
    at = bytes.writeUInt32BE(expiration, at);
    at += bytes.write(id, at, 'hex');
    lastExpiration = Math.max(lastExpiration, expiration);
  });
  const [record, keys] = [uint32Key(lastExpiration) + uint32Key(blockNumber), bytes.toString('latin1')];
  state.records.seenByBlock.replace(record, undefined, keys);
  indexRecord(state, record, keys);
}

/** Runs between transactions, so it needs no undoing. */
export function forgetExpired({ seenIndex, records: { seenByBlock } }: State, timeMs: number): void {
  const firstAlive = Math.ceil(timeMs / 1000);
  for (const key of [...seenByBlock.keysBetween('', uint32Key(firstAlive))]) seenByBlock.delete(key);
  seenIndex.forgetBefore(firstAlive);
}
