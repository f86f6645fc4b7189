// A snapshot into a node's folder: all of it, or nothing.
import { existsSync, mkdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { systemReason } from '@oribi/files';
import { type Checksum256, OribiError, refuse } from '@oribi/protocol';
import type { BlockLogFile } from '../block-log/block-log-file.ts';
import type { Origin } from '../store/archive-records.ts';
import { Archive } from '../store/archive.ts';
import { LevelStore } from '../store/level-store.ts';
import { DATABASE, holdsStore, IMPORT_DRAFT, prepareFolder, syncFolder } from '../store/migration.ts';
import { type LoadOptions, loadSnapshot } from './load.ts';
import { readSnapshotHead, type SnapshotHead, type SnapshotSummary } from './read.ts';

export interface ImportOptions extends Pick<LoadOptions, 'onProgress'> {
  /** The blocks that are to follow. It is left at the first of them. */
  readonly blockLog?: BlockLogFile;
  /** Of a genesis that the user has given too. */
  readonly chainId?: Checksum256;
}

function checkFits({ chainId, headerState }: SnapshotHead, { blockLog: log, chainId: given }: ImportOptions): void {
  const { id, number } = headerState;
  const unfit = (reason: string): never => refuse('snapshot_exception', reason);
  if (given && given !== chainId) unfit(`it is of chain ${chainId}, and the genesis gives ${given}`);
  if (!log) return;
  if (log.chainId !== chainId) unfit(`it is of chain ${chainId}, and ${log.path} is of ${log.chainId}`);
  if (log.firstNumber > number + 1)
    unfit(`it is of block ${number}, and ${log.path} starts only at ${log.firstNumber}`);
  const logged = log.skipThrough(number);
  if (!logged && log.firstNumber <= number) unfit(`it is of block ${number}, and ${log.path} ends before that`);
  // Testnets that have the same genesis have the same chain id too.
  if (logged && logged !== id)
    unfit(`it is of block ${id}, where ${log.path} has ${logged}: that is another chain or fork`);
}

/** Undefined if the folder holds no chain. */
async function chainIn(folder: string): Promise<{ origin: Origin | undefined } | undefined> {
  if (!holdsStore(folder)) return undefined;
  const store = await LevelStore.open(folder);
  try {
    const archive = new Archive(store);
    return archive.chainId() ? { origin: archive.origin() } : undefined;
  } finally {
    await store.close();
  }
}

const remove = (path: string): void => rmSync(path, { recursive: true, force: true });
const isLock = (error: unknown): boolean => (error as { cause?: { code?: string } }).cause?.code === 'LEVEL_LOCKED';

/** One that a kill has left is begun again, and one that is still being written is let be. */
async function removeOldDraft(folder: string): Promise<void> {
  const draft = join(folder, IMPORT_DRAFT);
  if (!existsSync(draft)) return;
  const isLocked = await LevelStore.openDatabase(draft).then((store) => store.close().then(() => false), isLock);
  if (isLocked)
    throw new OribiError('in_use', `another node is importing a snapshot into ${folder}: use another folder`);
  remove(draft);
}

/** From `folder` up to `firstMade`, as far as they are empty. */
function removeMadeFolders(folder: string, firstMade: string): void {
  try {
    for (let path = resolve(folder); path.startsWith(resolve(firstMade)); path = dirname(path)) rmdirSync(path);
  } catch {
    // Something else has been put there.
  }
}

async function importAnew(path: string, folder: string, options: ImportOptions): Promise<SnapshotSummary> {
  await removeOldDraft(folder);
  const draft = join(folder, IMPORT_DRAFT);
  let firstMade: string | undefined;
  try {
    firstMade = mkdirSync(folder, { recursive: true });
    const store = await LevelStore.openDatabase(draft);
    const onHead = (head: SnapshotHead): void => checkFits(head, options);
    const summary = await loadSnapshot(path, store, { ...options, onHead, scratchFolder: draft }).finally(() =>
      store.close(),
    );
    await prepareFolder(folder, (database) => LevelStore.openDatabase(database));
    remove(join(folder, DATABASE));
    renameSync(draft, join(folder, DATABASE));
    syncFolder(folder);
    return summary;
  } catch (error) {
    if (!isLock(error) && existsSync(draft)) remove(draft);
    if (firstMade) removeMadeFolders(folder, firstMade);
    if (error instanceof OribiError || !(error as { code?: string }).code) throw error;
    throw new OribiError(
      'file_access',
      `cannot import ${path} into ${folder}: ${systemReason((error as Error).cause ?? error)}. The folder is as it was. An import needs free space for about three times the unpacked snapshot.`,
      { cause: error },
    );
  }
}

/** Resolves with nothing if the folder began with this very snapshot, so that a node restarts with the same flags. */
export async function importSnapshot(
  path: string,
  folder: string,
  options: ImportOptions = {},
): Promise<SnapshotSummary | undefined> {
  const held = await chainIn(folder);
  if (!held) return importAnew(path, folder, options);
  const { chainId, headerState } = await readSnapshotHead(path);
  if (held.origin?.chainId === chainId && held.origin.blockId === headerState.id) return undefined;
  throw new OribiError(
    'folder_mismatch',
    `${folder} holds a chain that did not begin with ${path}: leave out --snapshot to go on with it, or use another --data-dir`,
  );
}
