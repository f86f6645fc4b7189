import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { ChainError, decodeText, messageOf, MIB, OribiError, parseRelaxedJson } from '@oribi/protocol';

export const MAX_USER_FILE_BYTES = 8 * MIB;

/** A system error in plain words, such as "permission denied". */
export function systemReason(error: unknown): string {
  const { code, errno = 0 } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a folder';
  return getSystemErrorMap().get(errno)?.[1] ?? messageOf(error);
}

/** It counts what it reads, since a pipe or a device has no size to ask for. */
function readBounded(path: string): Uint8Array {
  const file = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(MAX_USER_FILE_BYTES + 1);
    for (let length = 0; length < buffer.length;) {
      const count = readSync(file, buffer, length, buffer.length - length, null);
      if (count === 0) return new Uint8Array(buffer.subarray(0, length));
      length += count;
    }
    const { size } = fstatSync(file);
    const figure = size > MAX_USER_FILE_BYTES ? size : `${buffer.length} or more`;
    throw new OribiError(
      'invalid_file',
      `with ${figure} bytes it is larger than the limit of ${MAX_USER_FILE_BYTES / MIB} MiB`,
    );
  } finally {
    closeSync(file);
  }
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new OribiError('file_access', `cannot read ${path}: ${systemReason(error)}`, { cause: error });
  }
}

/** A binary file that a user names, such as a contract. */
export const readUserBytes = (path: string): Uint8Array => reading(path, () => readBounded(path));

/** A text file that a user names. One with a BOM, UTF-16 or CRLF reads like a clean one. */
export const readUserFile = (path: string): string => reading(path, () => decodeText(readBounded(path)));

/** A file of JSON, strict or relaxed. Whatever `parse` refuses is reported with the file's name. */
export function readJsonFile<T>(path: string, parse: (json: unknown) => T): T {
  const text = readUserFile(path);
  if (text.trim() === '') throw new OribiError('invalid_file', `${path} is empty`);
  try {
    return parse(parseRelaxedJson(text));
  } catch (error) {
    throw error instanceof ChainError
      ? new OribiError('invalid_file', `${path}: ${error.message}`, { cause: error })
      : error;
  }
}
