import { renameSync } from 'node:fs';

const MAX_RENAME_WAIT_MS = 1000;
const PAUSE_MS = 10;
const IN_USE_CODES = ['EPERM', 'EACCES', 'EBUSY'];

/**
 * Puts `draft` in the place of `path`. Windows refuses that while another program has either file open, as a reader or
 * a virus scanner does for a moment, so there it is tried again.
 */
export function renameOver(draft: string, path: string): void {
  for (let waitedMs = 0; ; waitedMs += PAUSE_MS) {
    try {
      return renameSync(draft, path);
    } catch (error) {
      const isInUse =
        process.platform === 'win32' && IN_USE_CODES.includes((error as NodeJS.ErrnoException).code ?? '');
      if (!isInUse || waitedMs >= MAX_RENAME_WAIT_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}
