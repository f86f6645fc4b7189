import { crc32 } from 'node:zlib';
import { messageOf, MIB, NO_BYTES, Reader, Writer } from '@oribi/protocol';
import { describeKey, isPinned, KEYS } from './keys.ts';
import { type Changes, DamageError, type Records, type Store, type StoreEntry } from './store.ts';
import { isSigningRecord } from './witness.ts';

const CHECKSUM_BYTES = 4;
/** A batch's mark stays until this much has been written after it, by when it has left both of LevelDB's 4 MiB logs. */
const MARKED_BYTES = 8 * MIB;
/** More than one, so that the removing keeps up. */
const MARKS_REMOVED_PER_BATCH = 4;

/** By its message, since the errors of `getSync` have no code. */
const isLevelFailure = (error: unknown, kind: string): boolean => messageOf(error).startsWith(`${kind}: `);

/** It covers the key, so a value that turns up under another one fails too. */
export function checksumOf(key: string, value: Uint8Array): number {
  return value.length === 0 ? crc32(key) : crc32(value, crc32(key));
}

function sealed(value: Uint8Array, checksum: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(value.length + CHECKSUM_BYTES);
  bytes.set(value);
  bytes.writeUInt32LE(checksum, value.length);
  return bytes;
}

/** A stored record without its checksum, if it passes that. */
export function unsealed(key: string, stored: Uint8Array): Uint8Array | undefined {
  const end = stored.length - CHECKSUM_BYTES;
  if (end < 0) return undefined;
  const value = stored.subarray(0, end);
  const found = stored[end]! | (stored[end + 1]! << 8) | (stored[end + 2]! << 16) | (stored[end + 3]! << 24);
  return found >>> 0 === checksumOf(key, value) ? value : undefined;
}

/**
 * A store whose records are checked as they are read. LevelDB's binding verifies no checksums, and drops a damaged
 * stretch of its log while it keeps the batches after it. So each record ends in a checksum, and each batch leaves a
 * numbered mark. After the first damage it neither reads nor writes, since whatever met that was left half done.
 */
export class CheckedStore implements Store {
  onDamage: ((error: DamageError) => void) | undefined;
  private damage: DamageError | undefined;
  sequence = 0;
  /** Each batch from this one to `sequence` has its mark. */
  private firstMarked = 1;
  /** The checksum of each pinned record. The last record of each batch has all three. */
  readonly pins = new Map<string, number>();
  /** The marks up to this one may go. */
  private lastRemovable: number;
  /** The batches since `start`, which become removable once a second stretch has followed them. */
  private stretch: { readonly start: number; sizeBytes: number };

  constructor(private readonly store: Store) {
    const bytes = this.get(KEYS.lastBatch);
    if (bytes) {
      const reader = new Reader(bytes);
      [this.sequence, this.firstMarked] = [reader.safeInt64(), reader.safeInt64()];
      while (reader.remaining > 0) this.pins.set(reader.string(), reader.uint32());
    }
    this.lastRemovable = this.sequence;
    this.stretch = { start: this.sequence, sizeBytes: 0 };
  }

  /** Call it on opening, which is when LevelDB reads its log. */
  checkBatches(): void {
    const witnessed = this.store.witness?.read() ?? 0;
    if (witnessed > this.sequence)
      this.refuse(KEYS.batch(this.sequence + 1), 'is missing, with all that came after it');
    for (let sequence = this.firstMarked; sequence <= this.sequence; sequence++)
      if (!this.get(KEYS.batch(sequence))) this.refuse(KEYS.batch(sequence), 'is missing');
  }

  /** For damage that a reader finds too, such as a record that is missing though another names it. */
  refuse(key: string, problem: string): never {
    if (!this.damage) {
      this.damage = new DamageError(this.store.folder, key, `${describeKey(key)} ${problem}`);
      this.onDamage?.(this.damage);
    }
    throw this.damage;
  }

  get(key: string): Uint8Array | undefined {
    if (this.damage) throw this.damage;
    let stored: Uint8Array | undefined;
    try {
      stored = this.store.get(key);
    } catch (error) {
      this.refuseUnreadable(key, error);
    }
    if (stored) return this.opened(key, stored);
    return this.pins.has(key) ? this.refuse(key, 'is missing') : undefined;
  }

  async *scan(from: string, to: string): AsyncIterable<readonly StoreEntry[]> {
    try {
      for await (const batch of this.store.scan(from, to))
        yield batch.map(([key, stored]) => [key, this.opened(key, stored)]);
    } catch (error) {
      this.refuseUnreadable(from, error);
    }
  }

  private refuseUnreadable(key: string, error: unknown): never {
    if (!isLevelFailure(error, 'Corruption') && !isLevelFailure(error, 'IO error')) throw error;
    this.refuse(key, `cannot be read (${messageOf(error)})`);
  }

  private opened(key: string, stored: Uint8Array): Uint8Array {
    const value = unsealed(key, stored) ?? this.refuse(key, 'fails its checksum');
    if (isPinned(key) && this.pins.get(key) !== checksumOf(key, value))
      this.refuse(key, 'is not the one that was last written');
    return value;
  }

  signingKeys(): string[] {
    return [...this.pins.keys()].filter(isSigningRecord);
  }

  /** As the batches that were written have left them. */
  signingRecords(): Records {
    return new Map(this.signingKeys().map((key) => [key, this.get(key)!]));
  }

  /** One at a time. */
  async write(changes: Changes, isDurable: boolean): Promise<void> {
    if (this.damage) throw this.damage;
    if (changes.size === 0) return this.store.write(changes, isDurable);
    const batch = new Map<string, Uint8Array | undefined>();
    for (const [key, value] of changes) this.add(batch, key, value);
    const sequence = this.mark(batch);
    const { witness } = this.store;
    // LevelDB refuses every write once a compaction has met a damaged table.
    await this.store.write(batch, isDurable).catch((error: Error) => {
      if (!isLevelFailure(error, 'Corruption')) throw error;
      this.refuse(KEYS.batch(sequence), `cannot be written (${error.message})`);
    });
    if (witness && isDurable) witness.write(sequence, this.signingRecords());
  }

  private add(batch: Map<string, Uint8Array | undefined>, key: string, value: Uint8Array | undefined): void {
    this.stretch.sizeBytes += key.length + (value?.length ?? 0);
    if (!value) {
      this.pins.delete(key);
      return void batch.set(key, undefined);
    }
    const checksum = checksumOf(key, value);
    if (isPinned(key)) this.pins.set(key, checksum);
    batch.set(key, sealed(value, checksum));
  }

  private mark(batch: Map<string, Uint8Array | undefined>): number {
    const sequence = ++this.sequence;
    this.add(batch, KEYS.batch(sequence), NO_BYTES);
    for (let left = MARKS_REMOVED_PER_BATCH; left > 0 && this.firstMarked <= this.lastRemovable; left--)
      this.add(batch, KEYS.batch(this.firstMarked++), undefined);
    const record = new Writer().safeInt64(sequence).safeInt64(this.firstMarked);
    this.pins.forEach((checksum, key) => {
      record.uint8(key.length);
      for (let at = 0; at < key.length; at++) record.uint8(key.charCodeAt(at));
      record.uint32(checksum);
    });
    this.add(batch, KEYS.lastBatch, record.finish());
    if (this.stretch.sizeBytes >= MARKED_BYTES) {
      this.lastRemovable = this.stretch.start;
      this.stretch = { start: sequence, sizeBytes: 0 };
    }
    return sequence;
  }

  close(): Promise<void> {
    return this.store.close();
  }
}
