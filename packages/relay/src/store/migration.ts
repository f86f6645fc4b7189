// A node's folder has a format. An older one is brought up to date, a format at a time, before anything reads it.
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '@oribi/protocol';
import { type Migration, type Store, StoreError } from './store.ts';

export interface MigrationProgress {
  /** The format that is being written. */
  readonly format: number;
  readonly part: string;
  /** How many of that part's records. */
  readonly done: number;
}

export type MigrationListener = (progress: MigrationProgress) => void;

/** The first leads from format 1 to 2, and so on. Each is loaded only if a folder needs it. */
const MIGRATIONS: readonly Migration[] = [async (...given) => (await import('./from-format-1.ts')).migrate(...given)];

export const DATABASE = 'chain';
const FORMAT_FILE = 'format';
/** A database that is being written, or is about to take its place. */
const draftOf = (format: number): string => `${DATABASE}.${format}`;
const RETIRED = `${DATABASE}.old`;

/** All that a store may leave in a node's folder. */
export const STORE_ENTRIES = [DATABASE, FORMAT_FILE, RETIRED, ...MIGRATIONS.map((_, index) => draftOf(index + 2))];

/** Between two renames of a migration, the database has another name. */
export const holdsStore = (folder: string): boolean =>
  existsSync(join(folder, FORMAT_FILE)) && [DATABASE, RETIRED].some((entry) => existsSync(join(folder, entry)));

/** Makes a rename last. Windows cannot open a folder, and does not need to. */
function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const handle = openSync(folder, 'r');
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

function writeFormat(folder: string, format: number): void {
  const file = join(folder, FORMAT_FILE);
  writeFileSync(`${file}.new`, `${format}\n`, { flush: true });
  renameSync(`${file}.new`, file);
  syncFolder(folder);
}

/** The number stands outside the database, because merely opening LevelDB rewrites its files. */
function readFormat(folder: string, newest: number): number {
  const file = join(folder, FORMAT_FILE);
  if (!existsSync(file) && !existsSync(join(folder, DATABASE, 'CURRENT'))) {
    mkdirSync(folder, { recursive: true });
    writeFormat(folder, newest);
  }
  const format = existsSync(file) ? Number(readFileSync(file, 'utf8')) : NaN;
  if (Number.isInteger(format) && format >= 1 && format <= newest) return format;
  throw new StoreError(
    format > newest
      ? `${folder} has format ${format}, and this Oribi reads up to ${newest}: upgrade Oribi, or use another folder`
      : `${file} does not hold a format number: restore the folder from a copy, or use another`,
  );
}

const remove = (path: string): void => rmSync(path, { recursive: true, force: true });

/** What is left to do once the format's number has moved on. It may be cut short anywhere, and done again. */
function putDraftInPlace(folder: string, format: number): void {
  const [database, draft, retired] = [DATABASE, draftOf(format), RETIRED].map((entry) => join(folder, entry));
  if (existsSync(draft!)) {
    if (existsSync(database!)) renameSync(database!, retired!);
    renameSync(draft!, database!);
    syncFolder(folder);
  }
  remove(retired!);
}

/**
 * Makes the folder if there is none, and leaves it in the newest format. A migration writes a new database beside the
 * old one, and the one rename that changes the format's number is its commit. Until then the folder is the older
 * release's as it was, and a draft that a kill has left behind is begun again.
 */
export async function prepareFolder(
  folder: string,
  openDatabase: (path: string) => Promise<Store>,
  onProgress?: MigrationListener,
  migrations = MIGRATIONS,
): Promise<void> {
  const newest = migrations.length + 1;
  for (let format; ;) {
    putDraftInPlace(folder, (format = readFormat(folder, newest)));
    if (format === newest) return;
    // Its lock keeps out a node of the older release, and a second migration.
    const source = await openDatabase(join(folder, DATABASE));
    try {
      if (readFormat(folder, newest) !== format) continue;
      const [migrate, next] = [migrations[format - 1]!, format + 1];
      await writeDraft(folder, next, openDatabase, (target) =>
        migrate(source, target, (part, done) => onProgress?.({ format: next, part, done })),
      );
      writeFormat(folder, next);
    } finally {
      await source.close();
    }
  }
}

async function writeDraft(
  folder: string,
  format: number,
  openDatabase: (path: string) => Promise<Store>,
  fill: (target: Store) => Promise<void>,
): Promise<void> {
  const draft = join(folder, draftOf(format));
  try {
    remove(draft);
    const target = await openDatabase(draft);
    await fill(target).finally(() => target.close());
    syncFolder(folder);
  } catch (error) {
    remove(draft);
    throw new StoreError(
      `cannot upgrade ${folder} to format ${format} (${messageOf((error as Error).cause ?? error)}). Its data is as it was, and the release that wrote it still opens it. An upgrade needs about as much free space as the folder takes.`,
    );
  }
}
