import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { systemReason } from '@oribi/files';
import {
  type BlockLogEntry,
  ChainError,
  type Genesis,
  MIB,
  OribiError,
  readBlockLogEntry,
  readBlockLogHeader,
} from '@oribi/protocol';

const READ_BYTES = MIB / 4;

export interface NumberedEntry extends BlockLogEntry {
  /** By its place in the file, whatever its header claims. */
  readonly number: number;
  readonly endsAt: number;
}

/** A block log that cannot be replayed beyond some block. */
export class BlockLogError extends Error {
  constructor(path: string, number: number, cause: Error) {
    const check = cause instanceof ChainError ? ` (${cause.name})` : '';
    super(`${path} is refused at block ${number}: ${cause.message}${check}`, { cause });
  }
}

/** nodeos's blocks.log, read from front to back in bounded memory. It may be a pipe. */
export class BlockLogFile {
  readonly path: string;
  readonly genesis: Genesis;
  /** 0 for a pipe. */
  readonly sizeBytes: number;
  private readonly file: number;
  private unread: Uint8Array = new Uint8Array();
  private position = 0;

  /** `path` is the log, or the folder that holds it. */
  constructor(path: string) {
    this.path = path;
    let file: number | undefined;
    try {
      if (statSync(path).isDirectory()) this.path = join(path, 'blocks.log');
      this.file = file = openSync(this.path, 'r');
      this.sizeBytes = fstatSync(file).size;
      const header = this.take(readBlockLogHeader);
      if (!header)
        throw new OribiError('invalid_file', this.unread.length === 0 ? 'it is empty' : 'it ends inside its header');
      this.genesis = header.genesis;
    } catch (error) {
      if (file !== undefined) closeSync(file);
      throw new OribiError('file_access', `cannot read ${this.path}: ${systemReason(error)}`, { cause: error });
    }
  }

  *entries(): Generator<NumberedEntry> {
    for (let number = 1; ; number++) {
      let entry: BlockLogEntry | undefined;
      try {
        entry = this.take((bytes) => readBlockLogEntry(bytes, this.position));
        if (!entry && (this.unread.length > 0 || number === 1))
          throw new OribiError(
            'invalid_file',
            `the file ends ${this.unread.length} bytes into that block, so it is cut short or damaged there`,
          );
      } catch (error) {
        throw new BlockLogError(this.path, number, error as Error);
      }
      if (!entry) return;
      yield { ...entry, number, endsAt: this.position };
    }
  }

  close(): void {
    closeSync(this.file);
  }

  /** Undefined if the file ends first. */
  private take<T extends { sizeBytes: number }>(read: (bytes: Uint8Array) => T | undefined): T | undefined {
    for (;;) {
      const taken = read(this.unread);
      if (!taken && this.readMore()) continue;
      this.unread = this.unread.subarray(taken?.sizeBytes);
      this.position += taken?.sizeBytes ?? 0;
      return taken;
    }
  }

  /** Into a new buffer, since earlier entries are views of the old one. It doubles, so a large block is parsed few times. */
  private readMore(): boolean {
    const kept = this.unread.length;
    const buffer = Buffer.allocUnsafe(kept + Math.max(READ_BYTES, kept));
    buffer.set(this.unread);
    let length = kept;
    for (let count = 1; count > 0 && length < buffer.length; length += count)
      count = readSync(this.file, buffer, length, buffer.length - length, null);
    this.unread = buffer.subarray(0, length);
    return length > kept;
  }
}
