// Every version of every record that LevelDB's tables and logs still hold, read so that damage costs as little as it
// can. An entry from a damaged stretch may be anything: the record's own checksum decides.
import { ChainError, Reader } from '@oribi/protocol';
import { levelChecksum, logRecords } from './level-log.ts';

const FOOTER_BYTES = 48;
const TABLE_MAGIC = 0xdb4775248b80fb57n;
/** The kind of compression, which is none, and a checksum. */
const BLOCK_TRAILER_BYTES = 5;
const ENTRIES_PER_RESTART = 16;
/** After a key in a table: 1 for a value or 0 for a deletion, and the version. */
const KEY_TRAILER_BYTES = 8;

export interface LevelEntry {
  readonly key: string;
  /** LevelDB's sequence number. The highest is the latest. */
  readonly version: number;
  /** Undefined for a deletion. */
  readonly value: Uint8Array | undefined;
}

interface Extent {
  readonly offset: number;
  readonly sizeBytes: number;
}

type RawEntry = readonly [key: Buffer, value: Uint8Array];

/** Keeps what `read` got before its bytes ran out or made no sense. */
function asFarAsItGoes(read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof ChainError)) throw error;
  }
}

/** A block's entries end at its list of restarts, which begins with a zero as no entry does. */
function readBlock(bytes: Buffer): { entries: RawEntry[]; sizeBytes: number } {
  const entries: RawEntry[] = [];
  const reader = new Reader(bytes);
  asFarAsItGoes(() => {
    for (let key = Buffer.alloc(0); reader.remaining >= 4 && bytes.readUInt32LE(reader.offset) !== 0;) {
      const [shared, unshared, valueBytes] = [reader.varuint32(), reader.varuint32(), reader.varuint32()];
      key = Buffer.concat([key.subarray(0, shared), reader.raw(unshared)]);
      entries.push([key, reader.raw(valueBytes)]);
    }
  });
  return { entries, sizeBytes: reader.offset + 4 * Math.ceil(entries.length / ENTRIES_PER_RESTART) + 4 };
}

const readExtent = (reader: Reader): Extent => ({ offset: reader.varuint32(), sizeBytes: reader.varuint32() });
const bytesAt = (file: Buffer, { offset, sizeBytes }: Extent): Buffer => file.subarray(offset, offset + sizeBytes);

function isSound(file: Buffer, { offset, sizeBytes }: Extent): boolean {
  const end = offset + sizeBytes + 1;
  return end + 4 <= file.length && levelChecksum(file.subarray(offset, end)) === file.readUInt32LE(end);
}

/** The blocks that the footer's two indexes list: those of data, and the filter. Undefined if that cannot be read. */
function listedBlocks(file: Buffer): { data: Extent[]; filters: Extent[] } | undefined {
  if (file.length < FOOTER_BYTES || file.readBigUInt64LE(file.length - 8) !== TABLE_MAGIC) return undefined;
  let listed: { data: Extent[]; filters: Extent[] } | undefined;
  asFarAsItGoes(() => {
    const footer = new Reader(file.subarray(-FOOTER_BYTES));
    const indexes = [readExtent(footer), readExtent(footer)];
    if (!indexes.every((index) => isSound(file, index))) return;
    const [filters, data] = indexes.map((index) =>
      readBlock(bytesAt(file, index)).entries.map(([, value]) => readExtent(new Reader(value))),
    );
    listed = { data: data!, filters: filters! };
  });
  return listed;
}

/** Without an index, each block is found from the end of the one before. */
function* blocksFromTheStart(file: Buffer): Generator<Extent> {
  for (let offset = 0; offset < file.length;) {
    const block = { offset, sizeBytes: readBlock(file.subarray(offset)).sizeBytes };
    yield block;
    if (!isSound(file, block)) return;
    offset += block.sizeBytes + BLOCK_TRAILER_BYTES;
  }
}

/** What is wrong with a table, as the end of a sentence about it. */
export function damageInTable(file: Buffer): string | undefined {
  const listed = listedBlocks(file);
  if (!listed) return 'has lost its end, or its index is damaged';
  const damaged = [...listed.data, ...listed.filters].find((block) => !isSound(file, block));
  return damaged && `fails its checksum at byte ${damaged.offset}`;
}

export function* tableEntries(file: Buffer): Generator<LevelEntry> {
  for (const block of listedBlocks(file)?.data ?? blocksFromTheStart(file)) {
    for (const [key, value] of readBlock(bytesAt(file, block)).entries) {
      const end = key.length - KEY_TRAILER_BYTES;
      if (end <= 0) continue;
      const version = key.readUIntLE(end + 1, 6);
      yield { key: key.toString('latin1', 0, end), version, value: key[end] === 0 ? undefined : value };
    }
  }
}

export function* logEntries(file: Buffer): Generator<LevelEntry> {
  for (const { bytes } of logRecords(file)) {
    const entries: LevelEntry[] = [];
    asFarAsItGoes(() => {
      const reader = new Reader(bytes);
      const first = Buffer.from(reader.raw(8)).readUIntLE(0, 6);
      for (let left = reader.uint32(); left > 0; left--) {
        const [isPut, key] = [reader.uint8() !== 0, Buffer.from(reader.bytes()).toString('latin1')];
        entries.push({ key, version: first + entries.length, value: isPut ? reader.bytes() : undefined });
      }
    });
    yield* entries;
  }
}
