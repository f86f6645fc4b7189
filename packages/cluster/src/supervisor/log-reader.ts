import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { OribiError } from '@oribi/protocol';
import { refuseUnknownNode } from '@oribi/testnet';
import { olderLogOf } from '../process/log-file.ts';
import { ClusterFolder } from './folder.ts';
import { readManifest } from './manifest.ts';

const NEWLINE = 0x0a;

export interface LogEntry {
  readonly time: string;
  readonly level: string;
  readonly name: string;
  readonly msg: string;
}

/** A full disk may have cut a line short. */
function entriesIn(line: string): LogEntry[] {
  try {
    const entry = JSON.parse(line) as LogEntry;
    return [entry.time, entry.level, entry.msg].every((field) => typeof field === 'string') ? [entry] : [];
  } catch {
    return [];
  }
}

/** Reads the logs of a cluster, running or not. */
export class LogReader {
  private readonly paths: readonly string[];
  /** By inode, which a file keeps when it becomes the older one. */
  private readBytes = new Map<number, number>();

  /** No names stand for all. */
  constructor(dataDir: string, names: readonly string[]) {
    const folder = new ClusterFolder(dataDir);
    const all = readManifest(folder)?.nodes.map(({ name }) => name);
    if (!all)
      throw new OribiError(
        'not_found',
        `${dataDir} holds no testnet: start one with "oribi up", or name its folder with --data-dir`,
      );
    for (const name of names) if (!all.includes(name)) refuseUnknownNode(all, name);
    this.paths = all
      .filter((name) => names.length === 0 || names.includes(name))
      .flatMap((name) => [olderLogOf(folder.logFile(name)), folder.logFile(name)]);
  }

  /** What was written since the last call, in order of time. */
  readNew(): LogEntry[] {
    const before = this.readBytes;
    this.readBytes = new Map();
    const entries = this.paths.flatMap((path) => this.readWholeLines(path, before).split('\n').flatMap(entriesIn));
    return entries.sort((left, right) => Date.parse(left.time) - Date.parse(right.time));
  }

  private readWholeLines(path: string, before: ReadonlyMap<number, number>): string {
    let file: number;
    try {
      file = openSync(path, 'r');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return '';
      throw error;
    }
    try {
      const { ino, size } = fstatSync(file);
      const known = before.get(ino) ?? 0;
      // A file that is shorter than before is a new one, under an inode that was freed.
      const start = known <= size ? known : 0;
      const bytes = Buffer.alloc(size - start);
      readSync(file, bytes, 0, bytes.length, start);
      const length = bytes.lastIndexOf(NEWLINE) + 1;
      this.readBytes.set(ino, start + length);
      return bytes.toString('utf8', 0, length);
    } finally {
      closeSync(file);
    }
  }
}
