import { ACCOUNT_BUCKETS, accountsIn, ALL_BUCKETS, type Bucket, bucketOfAccount, mentionsOf } from '@oribi/chain';
import { type Name, Reader, Writer } from '@oribi/protocol';
import { KEYS } from './keys.ts';
import type { PageTree } from './page-tree.ts';
import type { Staging } from './store.ts';

/** An account's actions in one block. */
export interface ActionSpan {
  readonly number: number;
  /** The sequence number of the first, which counts the account's actions from 0. */
  readonly start: number;
  readonly count: number;
}

const MAX_SPANS_PER_ENTRY = 256;
/** For one account at one checkpoint. */
const MAX_ENTRIES_PRUNED = 64;
const SEQUENCE_DIGITS = 14;
const PLACE_OF_BUCKET = new Map(ALL_BUCKETS.map((bucket, index) => [bucket, 4 * index]));

const entryKey = (account: Name, start: number): string =>
  `${account} ${Math.min(start, Number.MAX_SAFE_INTEGER).toString(16).padStart(SEQUENCE_DIGITS, '0')}`;

const endOf = (span: ActionSpan | undefined): number => (span ? span.start + span.count : 0);

/**
 * Finds transactions and accounts' actions among the irreversible blocks.
 *
 * Each of a block's buckets names the last block before it that has the same one, so a search reads only those, and
 * notices one that is lost. At a checkpoint, the account buckets since the last are summed up in a tree, which leads
 * from an account and a sequence number straight to a block.
 */
export class HistoryIndex {
  /** For each bucket, the last block that has it. */
  private loadedHeads: Buffer | undefined;

  constructor(
    private readonly staging: Staging,
    readonly tree: PageTree,
    /** The last block that the tree covers. */
    private readonly lastIndexed: () => number,
    private readonly earliestNumber: () => number,
  ) {}

  private get heads(): Buffer {
    return (this.loadedHeads ??= Buffer.from(
      this.staging.get(KEYS.bucketHeads) ?? new Uint8Array(4 * ALL_BUCKETS.length),
    ));
  }

  /** For any one bucket, blocks must come in order. */
  add(number: number, buckets: Iterable<readonly [Bucket, Uint8Array]>): void {
    const { heads } = this;
    for (const [bucket, content] of buckets) {
      const place = PLACE_OF_BUCKET.get(bucket)!;
      const record = new Writer(4 + content.length).uint32(heads.readUInt32LE(place)).raw(content);
      this.staging.stage(KEYS.bucket(bucket, number), record.finish());
      heads.writeUInt32LE(number, place);
    }
    // It needs no copy: a batch takes all that is staged in one turn, and copies each value as it adds the checksum.
    this.staging.stage(KEYS.bucketHeads, heads);
  }

  /** Of a block that is known to have it. */
  bucket(bucket: Bucket, number: number): Uint8Array {
    return this.staging.require(KEYS.bucket(bucket, number)).subarray(4);
  }

  /** One bucket of each block that has it, from the newest down to block `first`, or the earliest. */
  *buckets(bucket: Bucket, first: number): Generator<[number: number, content: Uint8Array]> {
    for (
      let number = this.heads.readUInt32LE(PLACE_OF_BUCKET.get(bucket));
      number >= Math.max(first, this.earliestNumber());
    ) {
      const record = this.staging.require(KEYS.bucket(bucket, number));
      yield [number, record.subarray(4)];
      number = new Reader(record).uint32();
    }
  }

  /** Of a block that the tree covers. Nothing lists a block's buckets, so it tries each. */
  remove(number: number): void {
    for (const bucket of ALL_BUCKETS) {
      const key = KEYS.bucket(bucket, number);
      if (this.staging.get(key)) this.staging.stage(key, undefined);
    }
  }

  /** Reads the whole index, for the damage that this would meet. */
  readAll(): void {
    this.tree.readAll();
    for (const bucket of ALL_BUCKETS) for (const found of this.buckets(bucket, 1)) void found;
  }

  /** Takes the blocks after `lastIndexed` into the tree. */
  checkpoint(buckets: readonly Bucket[] = ACCOUNT_BUCKETS): void {
    const blocksOf = new Map<Name, [number: number, count: number][]>();
    for (const bucket of buckets) {
      for (const [number, content] of this.buckets(bucket, this.lastIndexed() + 1)) {
        for (const [account, count] of accountsIn(content)) {
          if (!blocksOf.has(account)) blocksOf.set(account, []);
          blocksOf.get(account)!.push([number, count]);
        }
      }
    }
    const entries = new Map<string, Uint8Array | undefined>();
    for (const [account, newestFirst] of blocksOf) {
      let start = endOf(this.entryFrom(account, entryKey(account, Infinity), -1).at(-1));
      // An account's last entry has the count of its actions, so old ones go only when a new one comes.
      for (const key of this.prunedEntries(account)) entries.set(key, undefined);
      while (newestFirst.length > 0) {
        const [key, writer] = [entryKey(account, start), new Writer(16)];
        for (const [number, count] of newestFirst.splice(-MAX_SPANS_PER_ENTRY).reverse()) {
          writer.varuint32(number).varuint32(count);
          start += count;
        }
        entries.set(key, writer.finish());
      }
    }
    this.tree.update(entries);
  }

  private *prunedEntries(account: Name): Generator<string> {
    if (this.earliestNumber() === 1) return;
    for (let start = 0, left = MAX_ENTRIES_PRUNED; left > 0; left--) {
      const entry = this.entryFrom(account, entryKey(account, start), 1);
      if (entry.length === 0 || entry.at(-1)!.number >= this.earliestNumber()) return;
      yield entryKey(account, entry[0]!.start);
      start = endOf(entry.at(-1));
    }
  }

  /** The spans of the account's first entry that one meets from a key. */
  private entryFrom(account: Name, from: string, step: 1 | -1): ActionSpan[] {
    const key = this.tree.seek(from, step, true);
    if (!key?.startsWith(`${account} `)) return [];
    const spans: ActionSpan[] = [];
    let start = parseInt(key.slice(-SEQUENCE_DIGITS), 16);
    for (const reader = new Reader(this.tree.get(key)!); reader.remaining > 0; start = endOf(spans.at(-1)))
      spans.push({ number: reader.varuint32(), start, count: reader.varuint32() });
    return spans;
  }

  /**
   * An account's spans up to block `lastNumber`, in order. They begin no later than the one that holds the action
   * `sequence`, or the last one if none does. Those of pruned blocks may be missing. Read them in one turn.
   */
  *spans(account: Name, sequence: number, lastNumber: number): Generator<ActionSpan> {
    let entry = this.entryFrom(account, entryKey(account, sequence), -1);
    if (entry.length === 0) entry = this.entryFrom(account, entryKey(account, sequence), 1);
    while (entry[0] && entry[0].number > lastNumber && entry[0].start > 0)
      entry = this.entryFrom(account, entryKey(account, entry[0].start - 1), -1);
    let start = 0;
    for (; entry.length > 0; entry = this.entryFrom(account, entryKey(account, start), 1)) {
      for (const span of entry) {
        if (span.number > lastNumber) return;
        yield span;
        start = endOf(span);
      }
    }
    for (const [number, content] of [...this.buckets(bucketOfAccount(account), this.lastIndexed() + 1)].reverse()) {
      const count = mentionsOf(content, account)?.count;
      if (count === undefined || number > lastNumber) continue;
      yield { number, start, count };
      start += count;
    }
  }
}
