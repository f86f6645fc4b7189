import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type ActionTrace,
  type AppliedBlock,
  type Bucket,
  bucketOfAccount,
  bucketOfToken,
  concerns,
  type Included,
  inOrderOfExecution,
  mentionsOf,
  offsetsOfToken,
  readHistory,
  tokenOf,
} from '@oribi/chain';
import { type Name, receiptTransactionId } from '@oribi/protocol';
import type { Ledger } from '../node/ledger.ts';
import type { Archive } from '../store/archive.ts';
import type { ActionSpan } from '../store/history-index.ts';

/** One action in an account's history. */
export interface AccountAction extends Included {
  /** Counts the account's actions from 0. */
  readonly sequence: number;
  readonly delivery: ActionTrace;
}

/** A search for an id lets the node do other work after this many blocks. */
const BLOCKS_PER_TURN = 2000;

const hasIdFrom = ({ trace, receipt }: Included, digits: string): boolean =>
  trace.id.startsWith(digits) || (receipt !== undefined && receiptTransactionId(receipt).startsWith(digits));

/**
 * What the blocks of a node's branch did, as the branch stands when this is made. Irreversible blocks are read from
 * the store and the others from memory, so a fork or a new block does not disturb a look-up under way.
 */
export class History {
  private readonly archive: Archive;
  private readonly lastStored: number;
  private readonly reversible: readonly AppliedBlock[];

  constructor(ledger: Ledger, head = ledger.publicHead) {
    this.archive = ledger.archive;
    this.lastStored = ledger.tree.root.headerState.number;
    this.reversible = ledger.reversible.filter(({ headerState }) => headerState.number <= head.headerState.number);
  }

  /**
   * The last transaction whose id starts with `digits`, of which there must be eight or more. A delayed one is in two
   * blocks. Only blocks from `firstNumber` on are searched.
   */
  async findTransaction(digits: string, firstNumber = 1): Promise<Included | undefined> {
    const token = tokenOf(digits);
    const findIn = (number: number, bucket: Uint8Array | undefined): Included | undefined =>
      bucket && this.read(number, offsetsOfToken(bucket, token)).findLast((found) => hasIdFrom(found, digits));

    let latest: Included | undefined;
    for (const { headerState, history } of this.reversible) {
      latest = findIn(headerState.number, history?.buckets.get(bucketOfToken(token))) ?? latest;
    }
    if (latest) return latest;
    let searched = 0;
    for (const [number, bucket] of this.archive.history.buckets(bucketOfToken(token), firstNumber)) {
      if (number <= this.lastStored && (latest = findIn(number, bucket))) return latest;
      if (++searched % BLOCKS_PER_TURN === 0) await nextTurn();
    }
    return undefined;
  }

  countActions(account: Name): number {
    let total = 0;
    for (const { start, count } of this.spans(account, Infinity)) total = start + count;
    return total;
  }

  /** The sequence number of an account's first action that has not been pruned, or their count if all are. */
  firstKeptAction(account: Name): number {
    const earliestNumber = this.archive.earliestNumber();
    let end = 0;
    for (const { number, start, count } of this.spans(account, 0)) {
      if (number >= earliestNumber) return start;
      end = start + count;
    }
    return end;
  }

  /** An account's actions from `first` to `last`, both included, less those that are pruned. A block is read only when its turn comes. */
  *actions(account: Name, first: number, last: number): Generator<AccountAction> {
    for (const { number, start, count } of this.spans(account, first)) {
      if (start > last) return;
      if (start + count > first && number >= this.archive.earliestNumber())
        yield* this.actionsIn(number, account, start, first, last);
    }
  }

  /** The blocks in which an account has actions, in order, from no later than the one that has `sequence`. */
  private *spans(account: Name, sequence: number): Generator<ActionSpan> {
    let start = 0;
    for (const span of this.archive.history.spans(account, sequence, this.lastStored)) {
      yield span;
      start = span.start + span.count;
    }
    for (const { headerState, history } of this.reversible) {
      const bucket = history?.buckets.get(bucketOfAccount(account));
      const count = bucket && mentionsOf(bucket, account)?.count;
      if (count === undefined) continue;
      yield { number: headerState.number, start, count };
      start += count;
    }
  }

  /** `start` is the sequence number of the account's first action in this block. */
  private *actionsIn(
    number: number,
    account: Name,
    start: number,
    first: number,
    last: number,
  ): Generator<AccountAction> {
    const offsets = mentionsOf(this.bucketOf(number, bucketOfAccount(account)), account)!.offsets();
    const wanted = offsets.slice(Math.max(first - start, 0), last - start + 1);
    // The first transaction may have earlier actions of the account, too.
    let sequence = start + offsets.indexOf(wanted[0]!);
    for (const included of this.read(number, [...new Set(wanted)])) {
      for (const delivery of inOrderOfExecution(included.trace)) {
        if (!concerns(delivery, account)) continue;
        if (sequence >= first && sequence <= last) yield { ...included, sequence, delivery };
        sequence++;
      }
    }
  }

  private inMemory(number: number): AppliedBlock | undefined {
    return this.reversible[number - this.lastStored - 1];
  }

  private bucketOf(number: number, bucket: Bucket): Uint8Array {
    return this.inMemory(number)?.history!.buckets.get(bucket) ?? this.archive.history.bucket(bucket, number);
  }

  private read(number: number, offsets: readonly number[]): Included[] {
    if (offsets.length === 0) return [];
    const { archive } = this;
    const block = this.inMemory(number);
    return block
      ? readHistory(block.packed, block.history!.record, offsets)
      : readHistory(archive.block(archive.irreversibleId(number)!)!, archive.historyRecord(number)!, offsets);
  }
}
