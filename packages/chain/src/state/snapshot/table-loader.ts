// Tables and their entries, which are nearly all of a large snapshot.
import { NO_BYTES, type Reader, refuse, Writer } from '@oribi/protocol';
import { INDEX_KEY_BYTES } from '@oribi/vm';
import { type ByteString, TABLE_KEY_BYTES, toByteString } from '../keys.ts';
import { INDEXES, RECORD_KINDS } from '../kinds.ts';
import { indexPrefix, orderKeyOf } from '../secondary-order.ts';
import { ENTRY_KINDS, type EntryKind } from './layout.ts';

/** Takes a key and its value as a store holds them. It must copy a value that it keeps. */
export type EntrySink = (key: ByteString, value: Uint8Array) => void;

/** Reads one row. It changes nothing until it has read all of it, so a row that ran out of bytes can be read again. */
export type RowReader = (reader: Reader) => void;

/** The key of each table by its ordinal. A chain may have more tables than a heap should hold. */
export interface TableList {
  push(key: ByteString): void;
  at(ordinal: number): ByteString | undefined;
}

const NAME_BYTES = 8;

/** The next 64-bit number, as a key. */
function readKey(reader: Reader): ByteString {
  const [low, high] = [reader.int32(), reader.int32()];
  // prettier-ignore
  return String.fromCharCode(
    high >>> 24, (high >>> 16) & 0xff, (high >>> 8) & 0xff, high & 0xff, low >>> 24, (low >>> 16) & 0xff, (low >>> 8) & 0xff, low & 0xff,
  );
}

export class TableLoader {
  tableCount = 0;
  readonly entryCounts = { rows: 0, secondaryKeys: 0 };
  /** Each table's count less the entries that were met, summed with a weight for each table. It must end at 0. */
  private imbalance = 0;
  /** The run of entries that is being read. */
  private table = '';
  private ordinal = 0;
  private leftInRun = 0;
  /** How many runs the table at hand has yet to begin. */
  private leftRuns = 0;
  private readonly writer = new Writer();

  constructor(
    private readonly sink: EntrySink,
    private readonly tables: TableList,
  ) {}

  private weigh(count: number): void {
    this.imbalance = (this.imbalance + Math.imul(2 * this.ordinal + 1, count)) | 0;
  }

  private readTable(reader: Reader): void {
    const key = readKey(reader) + readKey(reader) + readKey(reader);
    // The payer and then the count, which is our `tableCodec` too.
    const table = reader.raw(NAME_BYTES + 4);
    reader.offset -= 4;
    const entryCount = reader.uint32();
    [this.table, this.ordinal] = [key, this.tableCount++];
    this.weigh(entryCount);
    this.sink(RECORD_KINDS.tables.letter + key, table);
  }

  private readCount(reader: Reader): void {
    this.leftInRun = reader.varuint32();
    this.leftRuns--;
    this.weigh(-this.leftInRun);
  }

  private readEntry(reader: Reader, kind: EntryKind): void {
    const primaryKey = readKey(reader);
    const start = reader.offset;
    // The payer, which is stored as it is.
    reader.safeInt64();
    if (kind === 'rows') {
      reader.bytes();
      // The payer and then the bytes, which is our `rowCodec` too.
      this.sink(RECORD_KINDS.rows.letter + this.table + primaryKey, reader.since(start));
      this.entryCounts.rows++;
    } else {
      const secondaryKey = reader.raw(INDEX_KEY_BYTES[kind]);
      const key = indexPrefix(kind, this.table) + primaryKey;
      const stored = this.writer
        .reset()
        .raw(reader.source.subarray(start, start + NAME_BYTES))
        .bytes(secondaryKey);
      this.sink(RECORD_KINDS.secondaryKeys.letter + key, stored.finish());
      this.sink(INDEXES.secondaryOrder.letter + orderKeyOf(key, toByteString(secondaryKey)), NO_BYTES);
      this.entryCounts.secondaryKeys++;
    }
    this.leftInRun--;
  }

  /** Version 6: a table, and then for each kind a count and that many entries. */
  readonly readInterleaved: RowReader = (reader) => {
    if (this.leftInRun > 0) return this.readEntry(reader, ENTRY_KINDS.at(-1 - this.leftRuns)!);
    if (this.leftRuns > 0) return this.readCount(reader);
    this.readTable(reader);
    this.leftRuns = ENTRY_KINDS.length;
  };

  /** Version 8 lists the tables first. */
  readonly readListed: RowReader = (reader) => {
    this.readTable(reader);
    this.tables.push(this.table);
  };

  /** Version 8: a table's ordinal, a count, and that many entries. */
  readerOf(kind: EntryKind): RowReader {
    return (reader) => {
      if (this.leftInRun > 0) return this.readEntry(reader, kind);
      if (this.leftRuns > 0) return this.readCount(reader);
      const ordinal = reader.safeInt64();
      const table = this.tables.at(ordinal);
      if (table?.length !== TABLE_KEY_BYTES)
        refuse('snapshot_exception', `it has entries of table ${ordinal}, and ${this.tableCount} tables were listed`);
      [this.table, this.ordinal, this.leftRuns] = [table, ordinal, 1];
    };
  }

  endSection(): void {
    if (this.leftInRun > 0 || this.leftRuns > 0) refuse('snapshot_exception', 'its rows end in the middle of a table');
  }

  /** Whether every table has as many entries as it says. A table is removed when that count reaches 0. */
  get isBalanced(): boolean {
    return this.imbalance === 0;
  }
}
