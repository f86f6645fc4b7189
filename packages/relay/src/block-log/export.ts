import { appendFileSync, closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { systemReason } from '@oribi/files';
import {
  MIB,
  OribiError,
  packBlockIndex,
  packBlockLogEntry,
  packBlockLogHeader,
  packLaterBlockLogHeader,
} from '@oribi/protocol';
import { Archive } from '../store/archive.ts';
import { LevelStore } from '../store/level-store.ts';
import { DamageError } from '../store/store.ts';

const WRITE_BYTES = MIB;

export interface ExportOptions {
  /** Gives the folder of a stopped node. It is asked last, since opening a store rewrites its files. */
  readonly findNodeFolder: () => Promise<string>;
  readonly folder: string;
  readonly replace: boolean;
  readonly onProgress?: (number: number, lastNumber: number) => void;
}

/** A file that gets its name only once it is whole. */
class Draft {
  private readonly draftPath: string;
  private readonly file: number;

  constructor(private readonly path: string) {
    this.draftPath = `${path}.${process.pid}.draft`;
    this.file = openSync(this.draftPath, 'wx');
  }

  append(parts: readonly Uint8Array[]): void {
    appendFileSync(this.file, Buffer.concat(parts));
  }

  keep(): void {
    fsyncSync(this.file);
    renameSync(this.draftPath, this.path);
  }

  close(): void {
    closeSync(this.file);
    rmSync(this.draftPath, { force: true });
  }
}

export async function withArchive<T>(folder: string, work: (archive: Archive) => T): Promise<T> {
  const store = await LevelStore.open(folder);
  try {
    return work(Archive.open(store));
  } finally {
    await store.close();
  }
}

function writeBlocks(archive: Archive, log: Draft, index: Draft, onProgress: ExportOptions['onProgress']): number {
  const lastNumber = archive.lastIrreversibleNumber();
  const firstNumber = archive.earliestNumber();
  const header =
    firstNumber === 1
      ? packBlockLogHeader(archive.genesis()!)
      : packLaterBlockLogHeader(archive.chainId()!, firstNumber);
  log.append([header]);
  for (let number = firstNumber, position = header.length; number <= lastNumber;) {
    const entries: Uint8Array[] = [];
    const positions: number[] = [];
    for (const start = position; number <= lastNumber && position - start < WRITE_BYTES; number++) {
      const entry = packBlockLogEntry(archive.block(archive.irreversibleId(number)!)!, position);
      entries.push(entry);
      positions.push(position);
      position += entry.length;
    }
    log.append(entries);
    index.append([packBlockIndex(positions)]);
    onProgress?.(number - 1, lastNumber);
  }
  return lastNumber - firstNumber + 1;
}

/** Writes the irreversible blocks as nodeos's blocks.log and blocks.index, and resolves with their number. */
export async function exportBlockLog({ findNodeFolder, folder, replace, onProgress }: ExportOptions): Promise<number> {
  const paths = ['blocks.log', 'blocks.index'].map((name) => join(folder, name));
  const taken = paths.find((path) => existsSync(path));
  if (taken && !replace)
    throw new OribiError('already_exists', `${taken} exists: name another folder, or add --force to replace it`);
  return withArchive(await findNodeFolder(), (archive) => {
    const earliestNumber = archive.earliestNumber();
    if (earliestNumber > 1 && !archive.snapshotBlockId())
      throw new OribiError(
        'not_found',
        `the node's earliest block is ${earliestNumber}, and a replay needs every block from 1: export from a node that runs without --retain-blocks`,
      );
    const drafts: Draft[] = [];
    try {
      mkdirSync(folder, { recursive: true });
      for (const path of paths) drafts.push(new Draft(path));
      const count = writeBlocks(archive, drafts[0]!, drafts[1]!, onProgress);
      for (const draft of drafts) draft.keep();
      return count;
    } catch (error) {
      if (error instanceof DamageError) throw error;
      throw new OribiError('file_access', `cannot export to ${folder}: ${systemReason(error)}`, { cause: error });
    } finally {
      for (const draft of drafts) draft.close();
    }
  });
}
