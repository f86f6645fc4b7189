import { existsSync, mkdirSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { systemReason } from '@oribi/files';
import { OribiError } from '@oribi/protocol';
import { holdsStore, LevelStore, STORE_ENTRIES } from '@oribi/relay';
import { olderLogOf } from '../process/log-file.ts';

export const holdsNode = holdsStore;

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It is gone, or holds something that is not ours.
  }
}

/** Where things lie in a cluster's data folder. Anything else in there is the user's, and is left alone. */
export class ClusterFolder {
  readonly manifestFile: string;
  readonly controlFile: string;
  readonly clusterFile: string;
  private readonly nodes: string;
  private readonly logs: string;

  constructor(readonly path: string) {
    this.manifestFile = join(path, 'testnet.json');
    this.controlFile = join(path, 'control.json');
    this.clusterFile = join(path, 'cluster.json');
    this.nodes = join(path, 'nodes');
    this.logs = join(path, 'logs');
  }

  nodeFolder(name: string): string {
    return join(this.nodes, name);
  }

  logFile(name: string): string {
    return join(this.logs, `${name}.log`);
  }

  /** The older one first. */
  logFiles(name: string): string[] {
    return [olderLogOf(this.logFile(name)), this.logFile(name)];
  }

  /** A new cluster must write over nothing, except the files of the one that it replaces. */
  checkVacant(names: readonly string[], replaced?: readonly string[]): void {
    if (holdsNode(this.path))
      throw new OribiError(
        'folder_mismatch',
        `${this.path} holds a single node's data: run it with "oribi node", or use another --data-dir`,
      );
    const paths = names
      .filter((name) => !replaced?.includes(name))
      .flatMap((name) => [this.logFile(name), ...STORE_ENTRIES.map((entry) => join(this.nodeFolder(name), entry))]);
    const taken = (replaced ? paths : [this.clusterFile, ...paths]).find((path) => existsSync(path));
    if (taken)
      throw new OribiError(
        'folder_mismatch',
        `${taken} is not part of a testnet that Oribi made: move it, or use another --data-dir`,
      );
  }

  make(): void {
    try {
      mkdirSync(this.path, { recursive: true });
    } catch (error) {
      throw new OribiError('file_access', `cannot make ${this.path} (${systemReason(error)}): use another --data-dir`, {
        cause: error,
      });
    }
  }

  async checkUnlocked(name: string): Promise<void> {
    const folder = this.nodeFolder(name);
    if (await LevelStore.isLocked(folder))
      throw new OribiError('in_use', `${folder} is in use by another node: stop that one first`);
  }

  removeNode(name: string): void {
    for (const entry of STORE_ENTRIES) rmSync(join(this.nodeFolder(name), entry), { recursive: true, force: true });
    removeIfEmpty(this.nodeFolder(name));
  }

  removeNodeAndLogs(name: string): void {
    this.removeNode(name);
    for (const file of this.logFiles(name)) rmSync(file, { force: true });
  }

  /** The manifest goes last, so that a removal that is cut short can be done again. */
  async removeCluster(names: readonly string[]): Promise<void> {
    for (const name of names) await this.checkUnlocked(name);
    for (const name of names) this.removeNodeAndLogs(name);
    for (const folder of [this.nodes, this.logs]) removeIfEmpty(folder);
    rmSync(this.manifestFile, { force: true });
  }
}

export const notBare = (path: string, wayOut: string): OribiError =>
  new OribiError(
    'folder_mismatch',
    `${path} holds a chain that was not started with --bare: leave that flag out to go on with it, or ${wayOut}`,
  );
