// A node's folder has a format. An older one is brought up to date, a format at a time, before anything reads it.
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '@oribi/protocol';
import { type Migration, type Store, StoreError } from './store.ts';
import { WITNESSED_FORMAT } from './witness.ts';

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

export const NEWEST_FORMAT = MIGRATIONS.length + 1;

export const DATABASE = 'chain';
const FORMAT_FILE = 'format';
/** A database that is being written, or is about to take its place. */
const draftOf = (format: number): string => `${DATABASE}.${format}`;
const RETIRED = `${DATABASE}.old`;
/** Where a repair works. It holds the lock of one database in there for as long as it runs. */
export const WORKSHOP = `${DATABASE}.repair`;
export const REPAIR_LOCK = join(WORKSHOP, 'sorter');
/** A repair's whole database, which is about to take its place. */
const REPAIRED = `${DATABASE}.repaired`;
/** Holds each database that a repair has replaced, under a number. */
const DAMAGED = `${DATABASE}.damaged`;

/** Where a snapshot is imported. It becomes the database only once it is whole. */
export const IMPORT_DRAFT = `${DATABASE}.import`;

/** All that a store may leave in a node's folder. */
export const STORE_ENTRIES = [
  DATABASE,
  FORMAT_FILE,
  IMPORT_DRAFT,
  RETIRED,
  WORKSHOP,
  REPAIRED,
  DAMAGED,
  ...MIGRATIONS.map((_, index) => draftOf(index + 2)),
];

/** Between two renames of a migration or a repair, the database has another name. */
export const holdsStore = (folder: string): boolean =>
  existsSync(join(folder, FORMAT_FILE)) &&
  [DATABASE, RETIRED, REPAIRED].some((entry) => existsSync(join(folder, entry)));

/** Makes a rename last. Windows cannot open a folder, and does not need to. */
export function syncFolder(folder: string): void {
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

/** NaN if the folder does not say. */
export function formatOf(folder: string): number {
  const file = join(folder, FORMAT_FILE);
  return existsSync(file) ? Number(readFileSync(file, 'utf8')) : NaN;
}

/** The number stands outside the database, because merely opening LevelDB rewrites its files. */
function readFormat(folder: string, newest: number): number {
  const file = join(folder, FORMAT_FILE);
  if (!existsSync(file) && !existsSync(join(folder, DATABASE, 'CURRENT'))) {
    mkdirSync(folder, { recursive: true });
    writeFormat(folder, newest);
  }
  const format = formatOf(folder);
  if (Number.isInteger(format) && format >= 1 && format <= newest) return format;
  throw new StoreError(
    format > newest
      ? `${folder} has format ${format}, and this Oribi reads up to ${newest}: upgrade Oribi, or use another folder`
      : `${file} does not hold a format number: restore the folder from a copy, or run "oribi node --repair" on it`,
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

/** What is left to do once a repair is committed. It may be cut short anywhere, and done again. */
export function finishRepair(folder: string): void {
  const [database, repaired, damaged] = [join(folder, DATABASE), join(folder, REPAIRED), join(folder, DAMAGED)];
  if (!existsSync(repaired)) return;
  writeFormat(folder, WITNESSED_FORMAT);
  if (existsSync(database)) {
    mkdirSync(damaged, { recursive: true });
    renameSync(database, join(damaged, String(lastDamagedIn(folder) + 1)));
    syncFolder(damaged);
  }
  renameSync(repaired, database);
  syncFolder(folder);
}

const lastDamagedIn = (folder: string): number =>
  Math.max(0, ...readdirSync(join(folder, DAMAGED)).map((name) => Number(name) || 0));

/** Puts a whole database in the place of the folder's, and returns where that one is kept. */
export function commitRepair(folder: string, rebuilt: string): string {
  syncFolder(rebuilt);
  renameSync(rebuilt, join(folder, REPAIRED));
  syncFolder(folder);
  finishRepair(folder);
  return join(folder, DAMAGED, String(lastDamagedIn(folder)));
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
  finishRepair(folder);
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

/** Whoever starts a node there expects the snapshot's chain, and not a new one. */
export function checkNoImportWasCut(folder: string): void {
  if (!existsSync(join(folder, IMPORT_DRAFT))) return;
  throw new StoreError(
    `the import of a snapshot into ${folder} has not finished: give --snapshot to begin it again, or use another --data-dir`,
  );
}
