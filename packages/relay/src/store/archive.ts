import { type AppliedBlock, type Bucket, changesOf, loadState } from '@oribi/chain';
import { headerStateCodec, type Watermark } from '@oribi/consensus';
import {
  chainIdOf,
  type Checksum256,
  codecs,
  decode,
  encode,
  fromHex,
  type Genesis,
  genesisCodec,
  type Name,
  toHex,
} from '@oribi/protocol';
import type { Store, StoreEntry } from './store.ts';
import { WriteQueue } from './write-queue.ts';

const NUMBER_DIGITS = 8;
const numbered = (number: number): string => number.toString(16).padStart(NUMBER_DIGITS, '0');

/** An id starts with its block's number, so blocks lie in order of height. */
const KEYS = {
  genesis: 'g',
  root: 'h',
  block: (id: string) => `b${id}`,
  finalId: (number: number) => `f${numbered(number)}`,
  traces: (number: number) => `t${numbered(number)}`,
  bucket: (bucket: Bucket, number: number) => `x${bucket}${numbered(number)}`,
  state: (key: string) => `s${key}`,
  watermark: (producer: Name) => `w${producer}`,
};

const watermarkCodec = codecs.struct<Watermark>({ slot: codecs.uint32, number: codecs.uint32 });

/** What a node keeps: every block and its traces, the state at the last irreversible one, and what its producers have signed. */
export class Archive {
  readonly queue: WriteQueue;

  constructor(store: Store) {
    this.queue = new WriteQueue(store);
  }

  /** Undefined in a store that holds no chain yet. */
  genesis(): Genesis | undefined {
    const bytes = this.queue.get(KEYS.genesis);
    return bytes && decode(genesisCodec, bytes);
  }

  putGenesis(genesis: Genesis): void {
    this.queue.stage(KEYS.genesis, encode(genesisCodec, genesis));
  }

  block(id: Checksum256): Uint8Array | undefined {
    return this.queue.get(KEYS.block(id));
  }

  putBlock({ headerState, packed }: AppliedBlock): void {
    this.queue.stage(KEYS.block(headerState.id), packed);
  }

  deleteBlock({ headerState }: AppliedBlock): void {
    this.queue.stage(KEYS.block(headerState.id), undefined);
  }

  irreversibleId(number: number): Checksum256 | undefined {
    const bytes = this.queue.get(KEYS.finalId(number));
    return bytes && toHex(bytes);
  }

  /** 0 in a store that holds no chain yet. */
  lastIrreversibleNumber(): number {
    const bytes = this.queue.get(KEYS.root);
    return bytes ? decode(headerStateCodec, bytes).number : 0;
  }

  /** The rows that these blocks changed, and their traces, go into the same batch that marks them irreversible. */
  putIrreversible(blocks: readonly AppliedBlock[]): void {
    for (const { headerState, state, history } of blocks) {
      this.queue.stage(KEYS.finalId(headerState.number), fromHex(headerState.id));
      for (const [key, value] of changesOf(state)) this.queue.stage(KEYS.state(key), value);
      if (!history) continue;
      this.queue.stage(KEYS.traces(headerState.number), history.record);
      for (const [bucket, value] of history.buckets) this.queue.stage(KEYS.bucket(bucket, headerState.number), value);
    }
    this.queue.stage(KEYS.root, encode(headerStateCodec, blocks.at(-1)!.headerState));
  }

  async loadRoot(genesis: Genesis): Promise<AppliedBlock> {
    const headerState = decode(headerStateCodec, this.queue.get(KEYS.root)!);
    return {
      chainId: chainIdOf(genesis),
      headerState,
      state: await loadState(this.stateEntries()),
      packed: this.block(headerState.id)!,
    };
  }

  private async *stateEntries(): AsyncIterable<StoreEntry[]> {
    for await (const batch of this.queue.scan(KEYS.state(''), KEYS.state('\uffff'))) {
      yield batch.map(([key, value]) => [key.slice(1), value]);
    }
  }

  /** Those of every branch, each after its parent. */
  async *blocksAbove(number: number): AsyncIterable<Uint8Array> {
    for await (const batch of this.queue.scan(KEYS.block(numbered(number + 1)), KEYS.block('g'))) {
      for (const [, packed] of batch) yield packed;
    }
  }

  historyRecord(number: number): Uint8Array | undefined {
    return this.queue.get(KEYS.traces(number));
  }

  historyBucket(bucket: Bucket, number: number): Uint8Array | undefined {
    return this.queue.get(KEYS.bucket(bucket, number));
  }

  /** One bucket of each irreversible block from `first` to `last` that has it, with the block's number. */
  async *historyBuckets(bucket: Bucket, first: number, last: number): AsyncIterable<[number, Uint8Array][]> {
    for await (const batch of this.queue.scan(KEYS.bucket(bucket, first), KEYS.bucket(bucket, last + 1))) {
      yield batch.map(([key, value]) => [parseInt(key.slice(-NUMBER_DIGITS), 16), value]);
    }
  }

  watermark(producer: Name): Watermark | undefined {
    const bytes = this.queue.get(KEYS.watermark(producer));
    return bytes && decode(watermarkCodec, bytes);
  }

  putWatermark(producer: Name, watermark: Watermark): void {
    this.queue.stage(KEYS.watermark(producer), encode(watermarkCodec, watermark));
  }
}
