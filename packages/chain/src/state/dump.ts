// Reading a whole state. No rule of the chain may need this, since a remote base cannot give it.
import { createHash } from 'node:crypto';
import { type Checksum256, Writer } from '@oribi/protocol';
import type { ByteString } from './keys.ts';
import { KIND_NAMES, type KindName, RECORD_KINDS, type RecordKind, type ValueOf } from './kinds.ts';
import type { State } from './state.ts';

/** Every record of a kind, lazily and in the order of its keys. The node may go on meanwhile. */
export function everyRecord<Kind extends KindName>(state: State, kind: Kind): Iterable<[ByteString, ValueOf<Kind>]> {
  return state.sets[kind].overlay.entries() as Iterable<[ByteString, ValueOf<Kind>]>;
}

/** The kind of every record, and its size as it is stored: its key and its value. */
export function* recordSizes(state: State): Iterable<[kind: string, sizeBytes: number]> {
  const writer = new Writer();
  for (const kind of KIND_NAMES) {
    const { letter, codec } = RECORD_KINDS[kind] as RecordKind;
    for (const [key, value] of everyRecord(state, kind)) {
      codec.write(writer.reset(), value);
      yield [kind, letter.length + key.length + writer.finish().length];
    }
  }
}

/** Equal for equal states, however they came about. */
export function stateDigest(state: State): Checksum256 {
  const hash = createHash('sha256');
  const writer = new Writer();
  for (const kind of KIND_NAMES) {
    const { letter, codec } = RECORD_KINDS[kind] as RecordKind;
    for (const [key, value] of everyRecord(state, kind)) {
      codec.write(writer.reset().string(letter + key), value);
      hash.update(writer.finish());
    }
  }
  return hash.digest('hex');
}
