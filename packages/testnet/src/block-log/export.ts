import { appendFileSync, closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { MIB, packBlockIndex, packBlockLogEntry, packBlockLogHeader } from '@oribi/protocol';
import { Archive, LevelStore } from '@oribi/relay';
import { isAlive, readControlFile } from '../supervisor/control-file.ts';
import { ClusterFolder, holdsNode } from '../supervisor/folder.ts';
import { readManifest } from '../supervisor/manifest.ts';
import { systemReason } from '../user-file.ts';

const WRITE_BYTES = MIB;

export interface ExportOptions {
  /** Of a stopped node, or a stopped cluster. */
  readonly dataDir: string;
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

async function withArchive<T>(folder: string, work: (archive: Archive) => T): Promise<T> {
  const store = await LevelStore.open(folder);
  try {
    return work(new Archive(store));
  } finally {
    await store.close();
  }
}

/** Of a cluster's nodes, the one whose irreversible block is furthest on. */
async function chooseNodeFolder(dataDir: string): Promise<string> {
  const cluster = new ClusterFolder(dataDir);
  const supervisor = readControlFile(cluster);
  if (supervisor && (await isAlive(supervisor)))
    throw new Error(`the testnet in ${dataDir} is running: end it first, with "oribi stop"`);
  const folders = readManifest(cluster)?.nodes.map(({ name }) => cluster.nodeFolder(name)) ?? [dataDir];
  let best = { folder: '', number: 0 };
  for (const folder of folders.filter(holdsNode)) {
    const number = await withArchive(folder, (archive) => archive.lastIrreversibleNumber());
    if (number > best.number) best = { folder, number };
  }
  if (best.number === 0)
    throw new Error(`${dataDir} holds no chain: name a node's or a cluster's folder with --data-dir`);
  return best.folder;
}

function writeBlocks(archive: Archive, log: Draft, index: Draft, onProgress: ExportOptions['onProgress']): number {
  const lastNumber = archive.lastIrreversibleNumber();
  const header = packBlockLogHeader(archive.genesis()!);
  log.append([header]);
  for (let number = 1, position = header.length; number <= lastNumber;) {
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
  return lastNumber;
}

/** Writes the irreversible blocks as nodeos's blocks.log and blocks.index, and resolves with their number. */
export async function exportBlockLog({ dataDir, folder, replace, onProgress }: ExportOptions): Promise<number> {
  const paths = ['blocks.log', 'blocks.index'].map((name) => join(folder, name));
  const taken = paths.find((path) => existsSync(path));
  if (taken && !replace) throw new Error(`${taken} exists: name another folder, or add --force to replace it`);
  return withArchive(await chooseNodeFolder(dataDir), (archive) => {
    const drafts: Draft[] = [];
    try {
      mkdirSync(folder, { recursive: true });
      for (const path of paths) drafts.push(new Draft(path));
      const count = writeBlocks(archive, drafts[0]!, drafts[1]!, onProgress);
      for (const draft of drafts) draft.keep();
      return count;
    } catch (error) {
      throw new Error(`cannot export to ${folder}: ${systemReason(error)}`, { cause: error });
    } finally {
      for (const draft of drafts) draft.close();
    }
  });
}
