// Files that an import needs only while it runs.
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TableList } from '@oribi/chain';

export const SCRATCH_BUFFER_BYTES = 48 * 1024;
/** So few are quicker to copy one by one. */
const SHORT_BYTES = 100;

/** Appended to, and read at any place. What fits in its buffer never reaches the disk. */
export class ScratchFile {
  sizeBytes = 0;
  private file: { readonly handle: number; readonly path: string } | undefined;
  private readonly tail = Buffer.allocUnsafe(SCRATCH_BUFFER_BYTES);
  private tailBytes = 0;

  constructor(private readonly makePath: () => string) {}

  append(source: Buffer, start: number, end: number): void {
    const length = end - start;
    if (this.tailBytes + length > this.tail.length) this.flush();
    if (length > this.tail.length) writeFileSync(this.file!.handle, source.subarray(start, end));
    else if (length > SHORT_BYTES) this.tailBytes += source.copy(this.tail, this.tailBytes, start, end);
    else {
      const { tail, tailBytes } = this;
      for (let at = 0; at < length; at++) tail[tailBytes + at] = source[start + at]!;
      this.tailBytes += length;
    }
    this.sizeBytes += length;
  }

  private flush(): void {
    const path = this.file?.path ?? this.makePath();
    this.file ??= { path, handle: openSync(path, 'wx+') };
    writeFileSync(this.file.handle, this.tail.subarray(0, this.tailBytes));
    this.tailBytes = 0;
  }

  /** Into a new buffer. It is shorter if the file ends first. */
  read(position: number, sizeBytes: number): Buffer {
    const bytes = Buffer.allocUnsafe(Math.min(sizeBytes, this.sizeBytes - position));
    if (this.file && this.tailBytes > 0) this.flush();
    if (this.file) readSync(this.file.handle, bytes, 0, bytes.length, position);
    else this.tail.copy(bytes, 0, position);
    return bytes;
  }

  remove(): void {
    if (!this.file) return;
    closeSync(this.file.handle);
    rmSync(this.file.path, { force: true });
    this.file = undefined;
  }
}

/** A folder of scratch files, which is made only if one of them needs it. */
export class Scratch {
  private readonly files = new Set<ScratchFile>();
  private folder: string | undefined;
  private nameCount = 0;

  constructor(private readonly parent: string) {}

  open(): ScratchFile {
    const file = new ScratchFile(() =>
      join((this.folder ??= mkdtempSync(join(this.parent, 'oribi-import-'))), `${this.nameCount++}`),
    );
    this.files.add(file);
    return file;
  }

  discard(file: ScratchFile): void {
    file.remove();
    this.files.delete(file);
  }

  remove(): void {
    for (const file of this.files) this.discard(file);
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}

const KEY_BYTES = 24;

/** Each section asks for its tables in order, so one window onto the file serves nearly every question. */
export class TableListFile implements TableList {
  private window: { readonly position: number; readonly bytes: Buffer } = { position: 0, bytes: Buffer.alloc(0) };

  private readonly key = Buffer.alloc(KEY_BYTES);

  constructor(private readonly file: ScratchFile) {}

  push(key: string): void {
    this.file.append(this.key, 0, this.key.write(key, 'latin1'));
  }

  at(ordinal: number): string | undefined {
    const position = ordinal * KEY_BYTES;
    if (position < 0 || position >= this.file.sizeBytes) return undefined;
    if (position < this.window.position || position + KEY_BYTES > this.window.position + this.window.bytes.length)
      this.window = { position, bytes: this.file.read(position, SCRATCH_BUFFER_BYTES) };
    const start = position - this.window.position;
    return this.window.bytes.toString('latin1', start, start + KEY_BYTES);
  }
}
