// The state as keys and bytes: what a store writes after a block, and reads back at a restart.
import { createHash } from 'node:crypto';
import { type Checksum256, type Codec, decode, encode, Writer } from '@oribi/protocol';
import { type KindName, RECORD_KINDS, type ValueOf } from './kinds.ts';
import type { RecordSet } from './record-set.ts';
import { indexSeen } from './seen.ts';
import { State } from './state.ts';

/** Undefined deletes the key. */
export type StateChange = readonly [key: string, value: Uint8Array | undefined];

function storedTrees(state: State): { letter: string; codec: Codec<unknown>; tree: RecordSet<unknown> }[] {
  return (Object.keys(RECORD_KINDS) as KindName[]).map((name) => {
    const { letter, codec } = RECORD_KINDS[name];
    return { letter, codec: codec as Codec<unknown>, tree: state.sets[name] };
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
      tree.put(key.slice(1), undefined, decode(codec, bytes));
    }
  }
  state.sets.seenByBlock.map.forEach((record, keys) => indexSeen(state, record, keys as string));
  return state;
}

/** Every record of a kind, in the order of its keys. It is for a dump of the state: no rule of the chain may need it. */
export function everyRecord<Kind extends KindName>(state: State, kind: Kind): Iterable<[string, ValueOf<Kind>]> {
  return state.sets[kind].map.entries() as [string, ValueOf<Kind>][];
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
