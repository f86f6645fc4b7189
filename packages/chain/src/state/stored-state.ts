// The state as keys and bytes, for a store: a base that reads them, and each block's changes in that form.
import { type Codec, decode, encode, NO_BYTES, Reader, Writer } from '@oribi/protocol';
import { appendChanges, type Base, BaseVersion, type Changes, type Step } from './base.ts';
import { Cache, type CacheBudget } from './cache.ts';
import { isChange } from './changes.ts';
import { type ByteString, toByteString } from './keys.ts';
import {
  INDEXES_OF,
  type KindName,
  RECORD_KINDS,
  type RecordKind,
  SET_NAMES,
  type SetName,
  SETS,
  type ValueOf,
} from './kinds.ts';
import { indexSeen } from './seen.ts';
import { State } from './state.ts';

/** Keys and bytes in order, read at once. A key is its kind's letter and then the record's own. */
export interface RecordStore {
  get(key: ByteString): Uint8Array | undefined;
  seek(key: ByteString, step: Step, isInclusive: boolean): ByteString | undefined;
}

/** Undefined deletes the key. */
export type StoredChange = readonly [key: ByteString, value: Uint8Array | undefined];

const PRESENT: Codec<unknown> = { read: () => true, write: () => undefined };
const codecOf = (name: SetName): Codec<unknown> => (SETS[name] as Partial<RecordKind>).codec ?? PRESENT;
const NAME_OF_LETTER = new Map(SET_NAMES.map((name) => [SETS[name].letter, name]));
const valueWriter = new Writer();

class StoredBase implements Base {
  private readonly cache: Cache<ByteString, unknown>;
  version: BaseVersion = new BaseVersion(this);
  /** What has become irreversible since the store last took changes. */
  private waiting: Changes<unknown> = new Map();
  /** Every block asks for the first key of each queue. */
  private first: { readonly key: ByteString | undefined } | undefined;

  constructor(
    private readonly store: RecordStore,
    private readonly letter: string,
    private readonly codec: Codec<unknown>,
    budget: CacheBudget,
  ) {
    this.cache = new Cache(budget);
  }

  get(key: ByteString): unknown {
    const cached = this.cache.find(key);
    if (cached) return cached.value;
    const bytes = this.store.get(this.letter + key);
    const value = bytes && decode(this.codec, bytes);
    this.cache.set(key, value, key.length + (bytes?.length ?? 0));
    return value;
  }

  seek(key: ByteString, step: Step, isInclusive: boolean, group: ByteString): ByteString | undefined {
    const found =
      key === '' && step > 0 && isInclusive
        ? (this.first ??= { key: this.seekInStore('', 1, true) }).key
        : this.seekInStore(key, step, isInclusive);
    return found?.startsWith(group) ? found : undefined;
  }

  private seekInStore(key: ByteString, step: Step, isInclusive: boolean): ByteString | undefined {
    const found = this.store.seek(this.letter + key, step, isInclusive);
    return found?.[0] === this.letter ? found.slice(1) : undefined;
  }

  add(changes: Changes<unknown> | undefined): void {
    if (changes) appendChanges(this.waiting, changes);
  }

  /**
   * A record that the cache knows takes its new value there, since it is likely to be read again. Decoded afresh, it
   * would also have another layout than the one that the rules make, and V8 would compile them all a second time.
   */
  advance(): void {
    for (const [key, { later }] of this.waiting) {
      if (!this.cache.delete(key) || later === undefined) continue;
      this.codec.write(valueWriter.reset(), later);
      this.cache.set(key, later, key.length + valueWriter.length);
    }
    this.first = undefined;
    this.version = this.version.advance(this.waiting);
    this.waiting = new Map();
  }
}

/** The irreversible state in a store, which lags the last irreversible block by the changes that wait. */
export class StoredState {
  private readonly bases = new Map<SetName, StoredBase>();

  /** Without a store, states have no base and hold everything themselves. */
  constructor(store: RecordStore | undefined, budget: CacheBudget) {
    if (!store) return;
    for (const name of SET_NAMES) this.bases.set(name, new StoredBase(store, SETS[name].letter, codecOf(name), budget));
  }

  /** The state that the store holds, with the changes that it has yet to take on top, oldest first. */
  open(waiting: Iterable<Uint8Array> = []): State {
    const state = new State((name) => this.bases.get(name)?.version);
    for (const packed of waiting) {
      for (const [storedKey, bytes] of unpackChanges(packed)) {
        const name = NAME_OF_LETTER.get(storedKey[0]!)!;
        const [set, key] = [state.sets[name], storedKey.slice(1)];
        set.putAlone(key, set.get(key), bytes && decode(codecOf(name), bytes));
      }
    }
    this.add(state);
    indexSeen(state);
    return state.clone();
  }

  /** Notes the changes of the next block that has become irreversible. */
  add(state: State): void {
    this.bases.forEach((base, name) => base.add(state.sets[name].touched()));
  }

  /** Call it in the same turn as the store takes all the changes that wait. */
  advance(): void {
    for (const base of this.bases.values()) base.advance();
  }
}

/** What `changesOf` lists, less the earlier values and with the indexes' entries. */
export function packChanges(state: State): { packed: Uint8Array; count: number } {
  const writer = new Writer(256);
  let count = 0;
  for (const name of SET_NAMES) {
    const touched = state.sets[name].touched();
    if (!touched) continue;
    const [letter, codec] = [SETS[name].letter.charCodeAt(0), codecOf(name)];
    for (const [key, change] of touched) {
      if (!isChange(change)) continue;
      count++;
      writer.varuint32(1 + key.length).uint8(letter);
      for (let at = 0; at < key.length; at++) writer.uint8(key.charCodeAt(at));
      writer.bool(change.later !== undefined);
      if (change.later === undefined) continue;
      codec.write(valueWriter.reset(), change.later);
      writer.bytes(valueWriter.finish());
    }
  }
  return { packed: writer.finish(), count };
}

export function* unpackChanges(packed: Uint8Array): Generator<StoredChange> {
  for (const reader = new Reader(packed); reader.remaining > 0;)
    yield [toByteString(reader.bytes()), reader.bool() ? reader.bytes() : undefined];
}

/** A record and its index entries as a store holds them, for filling a store from outside the chain. */
export function storedFormOf<Kind extends KindName>(kind: Kind, key: ByteString, value: ValueOf<Kind>): StoredChange[] {
  const entries: StoredChange[] = [[RECORD_KINDS[kind].letter + key, encode(codecOf(kind), value)]];
  for (const [, index] of INDEXES_OF[kind])
    for (const entry of index.keysOf(key, value)) entries.push([index.letter + entry, NO_BYTES]);
  return entries;
}
