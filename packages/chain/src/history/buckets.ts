// The index of one block's traces. Ids and accounts each fall into 256 buckets, so a full block costs the store a few
// hundred keys, where one key an entry would cost it tens of thousands.
import { type Checksum256, type Name, nameHighBits, nameLowBits, Reader, Writer } from '@oribi/protocol';

/** Three characters: the kind, and a byte in hex. */
export type Bucket = string;

/** The digits of an id that the index keeps. */
export const INDEXED_ID_DIGITS = 8;

const bucketsOfKind = (kind: string): Bucket[] =>
  Array.from({ length: 256 }, (_, byte) => kind + byte.toString(16).padStart(2, '0'));
const ID_BUCKETS = bucketsOfKind('i');
export const ACCOUNT_BUCKETS = bucketsOfKind('a');
export const ALL_BUCKETS = [...ID_BUCKETS, ...ACCOUNT_BUCKETS];

export const tokenOf = (id: Checksum256): number => parseInt(id.slice(0, INDEXED_ID_DIGITS), 16);
export const bucketOfToken = (token: number): Bucket => ID_BUCKETS[token >>> 24]!;

export function bucketOfAccount(account: Name): Bucket {
  const mixed = nameHighBits(account) ^ Math.imul(nameLowBits(account), 0x85ebca6b);
  return ACCOUNT_BUCKETS[Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> 24]!;
}

/** Where in the block's record the traces start whose ids have this token. */
export function offsetsOfToken(bucket: Uint8Array, token: number): number[] {
  const offsets: number[] = [];
  for (const reader = new Reader(bucket); reader.remaining > 0;) {
    const [found, offset] = [reader.uint32(), reader.varuint32()];
    if (found === token) offsets.push(offset);
  }
  return offsets;
}

/** The actions of one account in one block. */
export interface Mentions {
  readonly count: number;
  /** For each, in order, where its transaction's trace starts. */
  offsets(): number[];
}

export function mentionsOf(bucket: Uint8Array, account: Name): Mentions | undefined {
  for (const reader = new Reader(bucket); reader.remaining > 0;) {
    const [found, count, steps] = [reader.name(), reader.varuint32(), reader.bytes()];
    if (found !== account) continue;
    const offsets = (): number[] => {
      const from = new Reader(steps);
      let offset = 0;
      return Array.from({ length: count }, () => (offset += from.varuint32()));
    };
    return { count, offsets };
  }
  return undefined;
}

/** Each account of a bucket, with the number of its actions. */
export function* accountsIn(bucket: Uint8Array): Generator<[Name, number]> {
  for (const reader = new Reader(bucket); reader.remaining > 0; reader.bytes())
    yield [reader.name(), reader.varuint32()];
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** It only lists what it is given, so that a snapshot copies it quickly, and sorts that into buckets at the end. */
export class BucketsBuilder {
  constructor(
    /** Tokens and offsets, in turn. */
    private readonly ids: number[] = [],
    /** Accounts and offsets, in turn. */
    private readonly mentions: (Name | number)[] = [],
  ) {}

  clone(): BucketsBuilder {
    return new BucketsBuilder(this.ids.slice(), this.mentions.slice());
  }

  addId(id: Checksum256, offset: number): void {
    this.ids.push(tokenOf(id) | 0, offset);
  }

  addMention(account: Name, offset: number): void {
    this.mentions.push(account, offset);
  }

  private idsByBucket(): Map<Bucket, number[]> {
    const lists = new Map<Bucket, number[]>();
    this.ids.forEach((value, at) => append(lists, bucketOfToken(this.ids[at & ~1]!), value));
    return lists;
  }

  private offsetsByAccount(): Map<Name, number[]> {
    const { mentions } = this;
    const lists = new Map<Name, number[]>();
    for (let at = 0; at < mentions.length; at += 2) append(lists, mentions[at] as Name, mentions[at + 1] as number);
    return lists;
  }

  /** The buckets are views of one buffer, which is cheaper to keep than hundreds. */
  finish(): Map<Bucket, Uint8Array> {
    const [writer, steps] = [new Writer(), new Writer()];
    const ends = new Map<Bucket, number>();
    for (const [bucket, pairs] of this.idsByBucket()) {
      for (let at = 0; at < pairs.length; at += 2) writer.uint32(pairs[at]!).varuint32(pairs[at + 1]!);
      ends.set(bucket, writer.length);
    }
    const mentions = this.offsetsByAccount();
    const accounts = new Map<Bucket, Name[]>();
    for (const account of mentions.keys()) append(accounts, bucketOfAccount(account), account);
    for (const [bucket, names] of accounts) {
      for (const account of names) {
        const offsets = mentions.get(account)!;
        steps.reset();
        offsets.forEach((offset, index) => steps.varuint32(index === 0 ? offset : offset - offsets[index - 1]!));
        writer.name(account).varuint32(offsets.length).bytes(steps.finish());
      }
      ends.set(bucket, writer.length);
    }
    const whole = new Uint8Array(writer.finish());
    let start = 0;
    return new Map(Array.from(ends, ([bucket, end]) => [bucket, whole.subarray(start, (start = end))]));
  }
}
