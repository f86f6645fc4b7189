// The state as keys and bytes: what a store writes after a block, and reads back at a restart.
import { createHash } from 'node:crypto';
import { type Checksum256, type Codec, decode, encode, Writer } from '@oribi/protocol';
import { indexScheduled } from '../scheduled/queue.ts';
import { orderKeyOf } from '../tables/secondary-order.ts';
import { indexSeen } from '../transaction/seen.ts';
import { State, STORED_TREES, type StoredTreeName } from './state.ts';
import type { Tree } from './tree.ts';

/** Undefined deletes the key. */
export type StateChange = readonly [key: string, value: Uint8Array | undefined];

function storedTrees(state: State): { letter: string; codec: Codec<unknown>; tree: Tree<unknown> }[] {
  return (Object.keys(STORED_TREES) as StoredTreeName[]).map((name) => {
    const [letter, codec] = STORED_TREES[name];
    return { letter, codec: codec as Codec<unknown>, tree: state.trees[name] };
  });
}

/** What was written to `state` since it was cloned. Of two changes to one key, the later holds. */
export function* changesOf(state: State): Generator<StateChange> {
  for (const { letter, codec, tree } of storedTrees(state)) {
    for (const [key, value] of tree.changes())
      yield [letter + key, value === undefined ? undefined : encode(codec, value)];
  }
}

export async function loadState(batches: AsyncIterable<readonly (readonly [string, Uint8Array])[]>): Promise<State> {
  const state = new State();
  const byLetter = new Map(storedTrees(state).map((stored) => [stored.letter, stored]));
  for await (const batch of batches) {
    for (const [key, bytes] of batch) {
      const { codec, tree } = byLetter.get(key[0]!)!;
      tree.map.set(key.slice(1), decode(codec, bytes));
    }
  }
  const { secondaryKeys, secondaryOrder, scheduled, seenByBlock } = state.trees;
  secondaryKeys.map.forEach((key, { value }) => secondaryOrder.restore(orderKeyOf(key, value), ''));
  scheduled.map.forEach((_, record) => indexScheduled(state, record));
  seenByBlock.map.forEach((record, keys) => indexSeen(state, record, keys));
  return state;
}

/** Equal for equal states, however they came about. It reads the whole state. */
export function stateDigest(state: State): Checksum256 {
  const hash = createHash('sha256');
  const writer = new Writer();
  for (const { letter, codec, tree } of storedTrees(state)) {
    tree.map.forEach((key, value) => {
      codec.write(writer.reset().string(letter + key), value);
      hash.update(writer.finish());
    });
  }
  return hash.digest('hex');
}
