// A snapshot lists tables and accounts in the order in which they were made, which is scattered over our keys. Written
// in that order, nearly every record would cost a page. So entries are sorted on disk first, and each page is written once.
import { MIB } from '@oribi/protocol';
import { sortByKey } from './radix-sort.ts';
import { type Scratch, SCRATCH_BUFFER_BYTES, type ScratchFile } from './scratch.ts';

const RUN_BYTES = 4 * MIB;
/** So many runs of one size are merged into one, which keeps the open ones few however large the snapshot is. */
const RUNS_A_MERGE = 128;
/** An entry is its key's length in one byte, its value's in four, its key and its value. */
const LENGTHS_BYTES = 5;

const entryBytesAt = (bytes: Buffer, at: number): number => LENGTHS_BYTES + bytes[at]! + bytes.readUInt32LE(at + 1);
const keyAt = (bytes: Buffer, at: number): string =>
  bytes.toString('latin1', at + LENGTHS_BYTES, at + LENGTHS_BYTES + bytes[at]!);

/** A place in a sorted run. */
class Cursor {
  key = '';
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  end = 0;
  /** Of `bytes`, in the file. */
  private position = 0;
  private memory = this.bytes.buffer;
  private memoryOffset = 0;

  constructor(private readonly file: ScratchFile) {}

  get value(): Uint8Array {
    // A plain view costs a fraction of a Buffer's.
    const start = this.start + LENGTHS_BYTES + this.key.length;
    return new Uint8Array(this.memory, this.memoryOffset + start, this.end - start);
  }

  /** False at the end. */
  advance(): boolean {
    if (this.position + this.end >= this.file.sizeBytes) return false;
    this.start = this.end;
    this.hold(LENGTHS_BYTES);
    const sizeBytes = entryBytesAt(this.bytes, this.start);
    this.hold(sizeBytes);
    this.end = this.start + sizeBytes;
    this.key = keyAt(this.bytes, this.start);
    return true;
  }

  private hold(sizeBytes: number): void {
    if (this.start + sizeBytes <= this.bytes.length) return;
    this.position += this.start;
    this.start = 0;
    this.bytes = this.file.read(this.position, Math.max(sizeBytes, SCRATCH_BUFFER_BYTES));
    [this.memory, this.memoryOffset] = [this.bytes.buffer, this.bytes.byteOffset];
  }
}

/** At each entry of the runs in turn. The cursors are a heap, with the least key on top. */
function* merged(runs: readonly ScratchFile[]): Generator<Cursor> {
  const heap = runs.map((run) => new Cursor(run)).filter((cursor) => cursor.advance());
  heap.sort((left, right) => (left.key < right.key ? -1 : 1));
  while (heap.length > 0) {
    yield heap[0]!;
    const sinking = heap[0]!.advance() ? heap[0]! : heap.pop()!;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1]!.key < heap[child]!.key) child++;
      if (heap[child]!.key >= sinking.key) break;
      heap[at] = heap[child]!;
    }
    if (heap.length > 0) heap[at] = sinking;
  }
}

export class EntrySorter {
  count = 0;
  private buffer: Buffer;
  private usedBytes = 0;
  private readonly starts: Uint32Array;
  private heldCount = 0;
  /** The runs by how many merges made them. */
  private readonly levels: ScratchFile[][] = [];

  constructor(
    private readonly scratch: Scratch,
    private readonly runBytes = RUN_BYTES,
  ) {
    this.buffer = Buffer.allocUnsafe(runBytes);
    this.starts = new Uint32Array(Math.ceil(runBytes / LENGTHS_BYTES));
  }

  readonly add = (key: string, value: Uint8Array): void => {
    const sizeBytes = LENGTHS_BYTES + key.length + value.length;
    if (this.usedBytes + sizeBytes > this.runBytes) this.spill();
    if (sizeBytes > this.buffer.length) this.buffer = Buffer.allocUnsafe(sizeBytes);
    const { buffer, usedBytes: at } = this;
    buffer[at] = key.length;
    buffer.writeUInt32LE(value.length, at + 1);
    buffer.write(key, at + LENGTHS_BYTES, 'latin1');
    buffer.set(value, at + LENGTHS_BYTES + key.length);
    this.starts[this.heldCount++] = at;
    this.usedBytes += sizeBytes;
    this.count++;
  };

  private spill(): void {
    const { buffer } = this;
    const starts = this.starts.subarray(0, this.heldCount);
    sortByKey(buffer, starts, LENGTHS_BYTES);
    const run = this.scratch.open();
    for (const start of starts) run.append(buffer, start, start + entryBytesAt(buffer, start));
    this.heldCount = this.usedBytes = 0;
    this.keep(run, 0);
  }

  private keep(run: ScratchFile, level: number): void {
    const runs = (this.levels[level] ??= []);
    if (runs.push(run) < RUNS_A_MERGE) return;
    const whole = this.scratch.open();
    for (const { bytes, start, end } of merged(runs)) whole.append(bytes, start, end);
    for (const part of runs.splice(0)) this.scratch.discard(part);
    this.keep(whole, level + 1);
  }

  /** All that was added. Each object is used again for a later entry, but its value stays good. */
  sorted(): Iterable<{ readonly key: string; readonly value: Uint8Array }> {
    this.spill();
    return merged(this.levels.flat());
  }
}
