import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '@oribi/protocol';
import type { Level } from 'level';
import { type Changes, type Store, type StoreEntry, StoreError } from './store.ts';

/** The layout of keys and records in a node's folder. A change to any stored codec needs a new one, and a migration. */
const STORE_FORMAT = 1;

const FORMAT_FILE = 'format';
const SCAN_BATCH_ENTRIES = 2000;

/** The version stands outside the database, because merely opening LevelDB rewrites its files. */
function checkFormat(folder: string): void {
  const file = join(folder, FORMAT_FILE);
  if (!existsSync(file)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${file}.new`, `${STORE_FORMAT}\n`, { flush: true });
    renameSync(`${file}.new`, file);
  }
  const format = Number(readFileSync(file, 'utf8'));
  if (format === STORE_FORMAT) return;
  throw new StoreError(
    format > STORE_FORMAT
      ? `${folder} has format ${format}, and this Oribi reads up to ${STORE_FORMAT}: upgrade Oribi, or use another folder`
      : `${file} does not hold a format number: restore the folder from a copy, or use another`,
  );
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
  private constructor(private readonly database: Level<string, Uint8Array>) {}

  /** For a process that has time to spare before it is told its folder. */
  static async preload(): Promise<void> {
    await import('level');
  }

  /** Makes the folder if there is none. */
  static async open(folder: string): Promise<LevelStore> {
    // Loaded only here, so that in-process testnets need no native module.
    const { Level } = await import('level');
    try {
      checkFormat(folder);
      // Blocks are mostly signatures and digests, which do not compress.
      const database = new Level<string, Uint8Array>(join(folder, 'chain'), {
        valueEncoding: 'view',
        compression: false,
      });
      await database.open();
      return new LevelStore(database);
    } catch (error) {
      throw explainOpenFailure(folder, error);
    }
  }

  /** Whether a node has the folder open. */
  static async isLocked(folder: string): Promise<boolean> {
    if (!existsSync(join(folder, 'chain', 'LOCK'))) return false;
    const { Level } = await import('level');
    const database = new Level(join(folder, 'chain'), { createIfMissing: false });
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
    return this.database.close();
  }
}
