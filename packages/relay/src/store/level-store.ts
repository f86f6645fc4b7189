import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from '@oribi/protocol';
import type { Level } from 'level';
import { damageInDatabase } from './level-files.ts';
import { DATABASE, type MigrationListener, prepareFolder, REPAIR_LOCK } from './migration.ts';
import { type Changes, DamageError, type Store, type StoreEntry, StoreError } from './store.ts';
import { Witness } from './witness.ts';

const SCAN_BATCH_ENTRIES = 2000;
/** LevelDB maps each open table of 2 MiB into memory, and this is the fewest files that it accepts: 64 tables. */
const MAX_OPEN_FILES = 74;

const causeOf = (error: unknown): unknown => (error as Error).cause ?? error;
const isLockFailure = (error: unknown): boolean => (causeOf(error) as { code?: string }).code === 'LEVEL_LOCKED';

function explainOpenFailure(folder: string, error: unknown): StoreError {
  if (error instanceof StoreError) return error;
  if ((causeOf(error) as { code?: string }).code === 'LEVEL_CORRUPTION')
    return new DamageError(folder, DATABASE, `LevelDB cannot open it (${messageOf(causeOf(error))})`);
  return new StoreError(
    isLockFailure(error)
      ? `${folder} is locked by another node: stop that one, or use another folder`
      : `cannot open ${folder} (${messageOf(causeOf(error))}): fix that, or use another folder`,
  );
}

/** Told to fail either way, LevelDB tries the lock and reads nothing. */
async function isDatabaseLocked(path: string): Promise<boolean> {
  if (!existsSync(join(path, 'LOCK'))) return false;
  const { Level } = await import('level');
  const database = new Level(path, { createIfMissing: false, errorIfExists: true });
  return database.open().then(() => database.close().then(() => false), isLockFailure);
}

export class LevelStore implements Store {
  readonly folder: string;
  readonly witness: Witness;

  private constructor(private readonly database: Level<string, Uint8Array>) {
    this.folder = dirname(database.location);
    this.witness = new Witness(database.location);
  }

  /** For a process that has time to spare before it is told its folder. */
  static async preload(): Promise<void> {
    await import('level');
  }

  /** Makes the folder if there is none, and upgrades it if its format is an older one. */
  static async open(folder: string, onMigration?: MigrationListener): Promise<LevelStore> {
    try {
      if (await isDatabaseLocked(join(folder, REPAIR_LOCK)))
        throw new StoreError(`${folder} is being repaired: wait for that to end`);
      await prepareFolder(folder, (path) => LevelStore.openDatabase(path), onMigration);
      const [finding] = damageInDatabase(join(folder, DATABASE));
      // The files of a node that is running may change under the reading.
      if (finding && !(await LevelStore.isLocked(folder))) throw new DamageError(folder, DATABASE, finding);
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

  /** Whether a node, or a repair, has the folder open. */
  static async isLocked(folder: string): Promise<boolean> {
    return (await isDatabaseLocked(join(folder, DATABASE))) || isDatabaseLocked(join(folder, REPAIR_LOCK));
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
