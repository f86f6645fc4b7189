import { rmSync } from 'node:fs';
import { connect } from 'node:net';
import { OribiError } from '@oribi/protocol';
import { readJsonFile, writeJsonFile } from '../process/json-file.ts';
import type { ClusterFolder } from './folder.ts';

export const CONTROL_FORMAT = 1;
export const CONTROL_PATH = '/v1/oribi/control/';
const OWNER_ONLY = 0o600;

/** How to reach a running supervisor. While that lives, the file is also its claim on the folder. */
export interface ControlFile {
  readonly format: typeof CONTROL_FORMAT;
  readonly url: string;
  readonly token: string;
  readonly pid: number;
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function isListening(url: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(Number(new URL(url).port), '127.0.0.1', () => {
      socket.destroy();
      resolve(true);
    }).on('error', () => resolve(false));
  });
}

/** A supervisor that was killed leaves its file, and its pid may be another's by now, so its port must answer too. */
export const isAlive = async ({ pid, url }: ControlFile): Promise<boolean> => exists(pid) && isListening(url);

export const readControlFile = ({ controlFile }: ClusterFolder): ControlFile | undefined =>
  readJsonFile<ControlFile>(controlFile, CONTROL_FORMAT);

const folderInUse = ({ path }: ClusterFolder, pid?: number): Error =>
  new OribiError(
    'in_use',
    `${path} is in use by a running testnet${pid ? ` (pid ${pid})` : ''}: end that with "oribi stop", or use another --data-dir and --port`,
  );

/** Refuses a folder that is in use. Returns the file that a dead supervisor left, if there is one. */
export async function checkUnclaimed(folder: ClusterFolder): Promise<ControlFile | undefined> {
  const found = readControlFile(folder);
  if (found && (await isAlive(found))) throw folderInUse(folder, found.pid);
  return found;
}

/** Of two that start together, one gets the folder. `stale` is what `checkUnclaimed` returned. */
export function claimFolder(folder: ClusterFolder, control: ControlFile, stale: ControlFile | undefined): void {
  const current = readControlFile(folder);
  if (current && current.token !== stale?.token) throw folderInUse(folder, current.pid);
  if (current) rmSync(folder.controlFile, { force: true });
  try {
    writeJsonFile(folder.controlFile, control, { mode: OWNER_ONLY, isNew: true, isDurable: true });
  } catch (error) {
    throw ((error as Error).cause as NodeJS.ErrnoException).code === 'EEXIST' ? folderInUse(folder) : error;
  }
}
