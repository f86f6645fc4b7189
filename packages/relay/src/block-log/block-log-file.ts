import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { systemReason } from '@oribi/files';
import {
  type BlockLogEntry,
  blockIdOf,
  blockNumberOf,
  ChainError,
  type Checksum256,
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
  readonly firstNumber: number;
  readonly chainId: Checksum256;
  /** Undefined unless the log begins at block 1. */
  readonly genesis: Genesis | undefined;
  /** 0 for a pipe. */
  readonly sizeBytes: number;
  private readonly file: number;
  private unread: Uint8Array = new Uint8Array();
  private position = 0;
  private nextNumber: number;
  /** An entry that was read, and is still to be given out. */
  private held: NumberedEntry | undefined;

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
      this.firstNumber = this.nextNumber = header.firstNumber;
      this.chainId = header.chainId;
      this.genesis = header.firstNumber === 1 ? header.genesis : undefined;
    } catch (error) {
      if (file !== undefined) closeSync(file);
      throw new OribiError('file_access', `cannot read ${this.path}: ${systemReason(error)}`, { cause: error });
    }
  }

  *entries(): Generator<NumberedEntry> {
    for (let entry; (entry = this.next());) yield entry;
  }

  private next(): NumberedEntry | undefined {
    const { held, nextNumber: number } = this;
    this.held = undefined;
    if (held) return held;
    try {
      const entry = this.take((bytes) => readBlockLogEntry(bytes, this.position));
      if (entry) return { ...entry, number: this.nextNumber++, endsAt: this.position };
      // nodeos begins an empty log when it starts from a snapshot.
      if (this.unread.length === 0 && number > 1) return undefined;
      throw new OribiError(
        'invalid_file',
        `the file ends ${this.unread.length} bytes into that block, so it is cut short or damaged there`,
      );
    } catch (error) {
      throw new BlockLogError(this.path, number, error as Error);
    }
  }

  /**
   * Passes over the blocks up to this one, and returns the id that the log has for it. That is undefined if the log has
   * neither that block nor the next.
   */
  skipThrough(number: number): Checksum256 | undefined {
    if (number > this.nextNumber) this.jumpTo(number);
    for (let entry; (entry = this.next());) {
      if (entry.number === number) return blockIdOf(entry.block.header);
      if (entry.number < number) continue;
      this.held = entry;
      return entry.number === number + 1 ? entry.block.header.previous : undefined;
    }
    return undefined;
  }

  /** A real chain's log takes hours to read through. The index only spares that, so one that is absent or wrong is let be. */
  private jumpTo(number: number): void {
    if (this.sizeBytes === 0) return;
    const { position, unread } = this;
    let index: number | undefined;
    try {
      index = openSync(join(dirname(this.path), 'blocks.index'), 'r');
      const bytes = Buffer.alloc(8);
      readSync(index, bytes, 0, bytes.length, (number - this.firstNumber) * bytes.length);
      [this.position, this.unread] = [Number(bytes.readBigUInt64LE()), new Uint8Array()];
      const entry = this.take((held) => readBlockLogEntry(held, this.position));
      if (entry && blockNumberOf(blockIdOf(entry.block.header)) === number) {
        [this.held, this.nextNumber] = [{ ...entry, number, endsAt: this.position }, number + 1];
        return;
      }
    } catch {
      // The log is read from the front instead.
    } finally {
      if (index !== undefined) closeSync(index);
    }
    [this.position, this.unread] = [position, unread];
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
      count = readSync(
        this.file,
        buffer,
        length,
        buffer.length - length,
        this.sizeBytes > 0 ? this.position + length : null,
      );
    this.unread = buffer.subarray(0, length);
    return length > kept;
  }
}
