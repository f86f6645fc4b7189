// The frame of a snapshot: a magic number, a format, and sections that each give their size, row count and name.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { RowReader } from '@oribi/chain';
import { ChainError, MIB, OribiError, quoted, Reader, refuse } from '@oribi/protocol';
import type { ByteStream } from './byte-stream.ts';
import { findSnapshot, SNAPSHOT_MAGIC, SourceFile, streamOf } from './unpack.ts';

/** Of the frame. The version of what it holds is in its first section. */
export const FRAME_FORMAT = 1;
export const END_MARK = 2n ** 64n - 1n;
/** nodeos packs no string of over 20 MiB, and no row has two. */
const MAX_SNAPSHOT_ROW_BYTES = 32 * MIB;
const MAX_SECTION_NAME_BYTES = 256;
const MAX_SECTIONS = 256;
const SIZE_BYTES = 8;

export interface SectionHeader {
  readonly name: string;
  readonly rowCount: number;
  /** In the snapshot as it is unpacked. */
  readonly offset: number;
  readonly endsAt: number;
}

export class SnapshotFile {
  readonly source: SourceFile;
  readonly sections: SectionHeader[] = [];
  private readonly stream: ByteStream;
  private current: SectionHeader | undefined;

  private constructor(path: string) {
    this.source = new SourceFile(path);
    this.stream = streamOf(this.source);
  }

  /** Whatever `work` finds wrong with the file is told with the place that was being read. */
  static async read<T>(path: string, work: (file: SnapshotFile) => Promise<T>): Promise<T> {
    const file = new SnapshotFile(path);
    try {
      await file.readStart();
      return await work(file);
    } catch (error) {
      throw error instanceof ChainError ? file.refusal(error.message, file.current, file.stream.offset) : error;
    } finally {
      await file.stream.close();
      file.source.close();
    }
  }

  refusal(reason: string, section: SectionHeader | undefined, offset: number): OribiError {
    const last = this.sections.at(-1);
    const place = section
      ? `in its section ${quoted(section.name)}`
      : last
        ? `after its section ${quoted(last.name)}`
        : 'before its first section';
    return new OribiError('invalid_file', `${this.source.path} is refused ${place}, at byte ${offset}: ${reason}`);
  }

  private async need(sizeBytes: number): Promise<Reader> {
    const bytes = await this.stream.peek(sizeBytes);
    return bytes.length >= sizeBytes ? new Reader(bytes) : this.refuseCut();
  }

  private refuseCut(): never {
    const { offset, held } = this.stream;
    refuse('snapshot_exception', `the snapshot is cut short, and ends at byte ${offset + held.length}`);
  }

  private async readStart(): Promise<void> {
    await findSnapshot(this.stream);
    this.stream.drop(SNAPSHOT_MAGIC.length);
    const format = (await this.need(4)).uint32();
    if (format !== FRAME_FORMAT)
      refuse('snapshot_exception', `it has format ${format}, and only ${FRAME_FORMAT} is known`);
    this.stream.drop(4);
  }

  /** Undefined at the end. The rows of the one before must have been read. */
  async nextSection(): Promise<SectionHeader | undefined> {
    const { stream } = this;
    const { offset } = stream;
    this.current = undefined;
    const sizeBytes = (await this.need(SIZE_BYTES)).uint64();
    // A compressed file's checksum comes last.
    if (sizeBytes === END_MARK) return void (await stream.skip(Infinity));
    const reader = new Reader((await stream.peek(2 * SIZE_BYTES + MAX_SECTION_NAME_BYTES)).subarray(SIZE_BYTES));
    const nameBytes = reader.source.subarray(SIZE_BYTES, SIZE_BYTES + MAX_SECTION_NAME_BYTES).indexOf(0);
    if (nameBytes < 0 && reader.remaining < SIZE_BYTES + MAX_SECTION_NAME_BYTES) this.refuseCut();
    if (nameBytes < 0 || sizeBytes < SIZE_BYTES + nameBytes + 1)
      refuse('snapshot_exception', 'no section starts there');
    const [rowCount, name] = [Number(reader.uint64()), Buffer.from(reader.raw(nameBytes)).toString('latin1')];
    this.current = { name, rowCount, offset, endsAt: offset + SIZE_BYTES + Number(sizeBytes) };
    if (this.sections.push(this.current) > MAX_SECTIONS)
      refuse('snapshot_exception', `it has over ${MAX_SECTIONS} sections`);
    stream.drop(SIZE_BYTES + reader.offset + 1);
    return this.current;
  }

  /** Reads every row of the section at hand, and lets other work run between chunks. */
  async readRows(readRow: RowReader, onChunk?: () => void): Promise<void> {
    const { stream } = this;
    const { rowCount, endsAt } = this.current!;
    for (let left = rowCount; (left = this.readHeldRows(readRow, left, endsAt)) > 0;) {
      const heldBytes = stream.held.length;
      if (stream.offset + heldBytes >= endsAt)
        refuse('snapshot_exception', `a row runs past the section's end, at byte ${endsAt}`);
      if (heldBytes > MAX_SNAPSHOT_ROW_BYTES)
        refuse('snapshot_exception', `a row is longer than the limit of ${MAX_SNAPSHOT_ROW_BYTES} bytes`);
      // It doubles, so that a large row is parsed few times.
      if ((await stream.peek(2 * heldBytes + 1)).length === heldBytes) this.refuseCut();
      onChunk?.();
      await nextTurn();
    }
    if (stream.offset !== endsAt)
      refuse('snapshot_exception', `its ${rowCount} rows end there, and the section at byte ${endsAt}`);
  }

  /** Returns how many are left. The stream then stands at the row that could not be read. */
  private readHeldRows(readRow: RowReader, rowCount: number, endsAt: number): number {
    const { stream } = this;
    const { buffer, byteOffset, length } = stream.held;
    // Views of a Buffer are slow to make.
    const reader = new Reader(new Uint8Array(buffer, byteOffset, Math.min(length, endsAt - stream.offset)));
    let [left, start] = [rowCount, 0];
    try {
      for (; left > 0; left--, start = reader.offset) readRow(reader);
    } catch (error) {
      if (!reader.hasRunOut) throw error;
    } finally {
      stream.drop(start);
    }
    return left;
  }
}
