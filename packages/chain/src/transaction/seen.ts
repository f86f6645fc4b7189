// The transactions that blocks have held and that have not expired, so that none runs twice.
import type { PackedTransaction } from '@oribi/protocol';
import { type ByteString, SEEN_KEY_BYTES, seenKey, uint32Key } from '../state/keys.ts';
import type { State } from '../state/state.ts';

export const seenKeyOf = ({ id, transaction }: PackedTransaction): ByteString => seenKey(transaction.expiration, id);

export const hasSeen = (state: State, packed: PackedTransaction): boolean => state.trees.seen.has(seenKeyOf(packed));

export function indexSeen(state: State, keys: ByteString): void {
  for (let at = 0; at < keys.length; at += SEEN_KEY_BYTES)
    state.trees.seen.restore(keys.slice(at, at + SEEN_KEY_BYTES), '');
}

/** Keeps a block's keys until the last of them expires. */
export function keepSeen(state: State, blockNumber: number, keys: readonly ByteString[]): void {
  if (keys.length === 0) return;
  const lastExpiration = keys.reduce((last, key) => (key > last ? key : last)).slice(0, 4);
  state.trees.seenByBlock.set(lastExpiration + uint32Key(blockNumber), keys.join(''));
}

/** Runs between transactions, so it needs no undoing. */
export function forgetExpired(state: State, timeMs: number): void {
  const { seen, seenByBlock } = state.trees;
  const firstAlive = uint32Key(Math.ceil(timeMs / 1000));
  for (const [key] of [...seenByBlock.between('', firstAlive)]) seenByBlock.delete(key);
  if ((seen.map.minKey() ?? firstAlive) < firstAlive) seen.map.deleteRange('', firstAlive, false);
}
