import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { MIB } from '@oribi/protocol';

export const MAX_LOG_FILE_BYTES = 4 * MIB;

export const olderLogOf = (path: string): string => `${path}.1`;

/** A full file takes the place of the one before it, so two are kept at most. */
export function appendLogLine(path: string, line: string): void {
  try {
    const sizeBytes = statSync(path, { throwIfNoEntry: false })?.size;
    if (sizeBytes === undefined) mkdirSync(dirname(path), { recursive: true });
    else if (sizeBytes >= MAX_LOG_FILE_BYTES) renameSync(path, olderLogOf(path));
    appendFileSync(path, line);
  } catch {
    // A lost line must not stop a node. If the disk is full, the store says so.
  }
}
