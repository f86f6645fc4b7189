import { closeSync, constants, existsSync, openSync, readSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { messageOf } from '@oribi/protocol';
import type { Level } from 'level';
import { DATABASE, type MigrationListener, prepareFolder } from './migration.ts';
import { type Changes, type Store, type StoreEntry, StoreError } from './store.ts';

const SCAN_BATCH_ENTRIES = 2000;
/** LevelDB maps each open table of 2 MiB into memory, and this is the fewest files that it accepts: 64 tables. */
const MAX_OPEN_FILES = 74;

/** A number in a file beside LevelDB's own. A log whose end was cut off looks whole to LevelDB, but not to this. */
class Witness {
  private handle: number | undefined;
  private readonly bytes = Buffer.alloc(10);

  constructor(private readonly path: string) {}

  private get file(): number {
    return (this.handle ??= openSync(this.path, constants.O_RDWR | constants.O_CREAT));
  }

  read(): number {
    const { bytes } = this;
    const isWhole = readSync(this.file, bytes, 0, bytes.length, 0) === bytes.length;
    return isWhole && crc32(bytes.subarray(0, 6)) === bytes.readUInt32LE(6) ? bytes.readUIntLE(0, 6) : 0;
  }

  write(number: number): void {
    const { bytes } = this;
    bytes.writeUIntLE(number, 0, 6);
    bytes.writeUInt32LE(crc32(bytes.subarray(0, 6)), 6);
    writeSync(this.file, bytes, 0, bytes.length, 0);
  }

  close(): void {
    if (this.handle !== undefined) closeSync(this.handle);
    this.handle = undefined;
  }
}

const causeOf = (error: unknown): unknown => (error as Error).cause ?? error;
const isLockFailure = (error: unknown): boolean => (causeOf(error) as { code?: string }).code === 'LEVEL_LOCKED';

function explainOpenFailure(folder: string, error: unknown): StoreError {
  if (error instanceof StoreError) return error;
  return new StoreError(
    isLockFailure(error)
      ? `${folder} is locked by another node: stop that one, or use another folder`
      : `cannot open ${folder} (${messageOf(causeOf(error))}): fix that, or use another folder`,
  );
}

export class LevelStore implements Store {
  readonly folder: string;
  readonly witness: Witness;

  private constructor(private readonly database: Level<string, Uint8Array>) {
    this.folder = dirname(database.location);
    this.witness = new Witness(join(database.location, 'LAST-BATCH'));
  }

  /** For a process that has time to spare before it is told its folder. */
  static async preload(): Promise<void> {
    await import('level');
  }

  /** Makes the folder if there is none, and upgrades it if its format is an older one. */
  static async open(folder: string, onMigration?: MigrationListener): Promise<LevelStore> {
    try {
      await prepareFolder(folder, (path) => LevelStore.openDatabase(path), onMigration);
      return await LevelStore.openDatabase(join(folder, DATABASE));
    } catch (error) {
      throw explainOpenFailure(folder, error);
    }
  }

  /** A database of any format, as it is. */
  static async openDatabase(path: string): Promise<LevelStore> {
    // Loaded only here, so that in-process testnets need no native module.
    const { Level } = await import('level');
    // Blocks are mostly signatures and digests, which do not compress.
    const options = { valueEncoding: 'view', compression: false, maxOpenFiles: MAX_OPEN_FILES };
    const database = new Level<string, Uint8Array>(path, options);
    await database.open();
    return new LevelStore(database);
  }

  /** Whether a node has the folder open. */
  static async isLocked(folder: string): Promise<boolean> {
    if (!existsSync(join(folder, DATABASE, 'LOCK'))) return false;
    const { Level } = await import('level');
    const database = new Level(join(folder, DATABASE), { createIfMissing: false });
    return database.open().then(() => database.close().then(() => false), isLockFailure);
  }

  get(key: string): Uint8Array | undefined {
    return this.database.getSync(key);
  }

  async *scan(from: string, to: string): AsyncIterable<readonly StoreEntry[]> {
    const iterator = this.database.iterator({ gte: from, lt: to, highWaterMarkBytes: 1 << 20 });
    try {
      for (let batch; (batch = await iterator.nextv(SCAN_BATCH_ENTRIES)).length > 0;) yield batch;
    } finally {
      await iterator.close();
    }
  }

  write(changes: Changes, isDurable: boolean): Promise<void> {
    const batch = this.database.batch();
    for (const [key, value] of changes) {
      if (value) batch.put(key, value);
      else batch.del(key);
    }
    return batch.write({ sync: isDurable });
  }

  close(): Promise<void> {
    return this.database.close().finally(() => this.witness.close());
  }
}
