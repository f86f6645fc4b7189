import { linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { renameOver, systemReason } from '@oribi/files';
import { OribiError } from '@oribi/protocol';

interface WriteOptions {
  readonly mode?: number;
  /** It must survive a power cut. */
  readonly isDurable?: boolean;
  /** It fails with EEXIST as its cause if there is such a file. */
  readonly isNew?: boolean;
}

/** A reader or a crash finds the old content or the new, never a part. */
export function writeJsonFile(path: string, value: unknown, { mode, isDurable, isNew }: WriteOptions = {}): void {
  const draft = `${path}.${process.pid}.draft`;
  try {
    writeFileSync(draft, `${JSON.stringify(value, null, 2)}\n`, { mode, flush: isDurable });
    (isNew ? linkSync : renameOver)(draft, path);
  } catch (error) {
    throw new OribiError(
      'file_access',
      `cannot write ${path} (${systemReason(error)}): fix that, or use another --data-dir`,
      {
        cause: error,
      },
    );
  } finally {
    rmSync(draft, { force: true });
  }
}

export const notOurs = (path: string): Error =>
  new OribiError(
    'store_damaged',
    `${path} is damaged, or is not Oribi's: restore it from a copy, or use another --data-dir`,
  );

/** One of our own files, which names its `format`, from `oldest` on. Undefined if there is none. */
export function readJsonFile<T extends { format: number }>(
  path: string,
  format: T['format'],
  oldest = format,
): T | undefined {
  let value: T | null;
  try {
    value = JSON.parse(readFileSync(path, 'utf8')) as T | null;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    if (error instanceof SyntaxError) throw notOurs(path);
    throw new OribiError(
      'file_access',
      `cannot read ${path} (${systemReason(error)}): fix that, or use another --data-dir`,
      {
        cause: error,
      },
    );
  }
  if (!value || !Number.isInteger(value.format) || value.format < oldest) throw notOurs(path);
  if (value.format <= format) return value;
  throw new OribiError(
    'newer_format',
    `${path} has format ${value.format}, and this Oribi reads up to ${format}: upgrade Oribi, or use another --data-dir`,
  );
}
