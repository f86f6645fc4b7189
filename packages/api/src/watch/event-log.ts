import { type HeaderState, votesCarriedBy } from '@oribi/consensus';
import { blockIdOf, blockNumberOf, type Checksum256, peekTransactionCount, type SignedBlock } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { finalizerName, MAX_LISTED_FINALIZERS } from '../status/finality.ts';
import type { WatchedAlarm, WatchedBlock, WatchedCertificate } from './answers.ts';
import { Recent, Sequence } from './recent.ts';
import { briefly, TransactionLog } from './transaction-log.ts';

/** With 21 producers, about 330 blocks are reversible. */
export const MAX_WATCHED_BLOCKS = 512;
const MAX_ALARMS = 16;

function certificateIn(state: HeaderState, block: SignedBlock): WatchedCertificate | undefined {
  const carried = votesCarriedBy(state, block);
  if (!carried || carried.policies.active.finalizers.length > MAX_LISTED_FINALIZERS) return undefined;
  const strengths = new Map(carried.voters.map(({ finalizer, isStrong }) => [finalizer.key, isStrong]));
  const namesWith = (isStrong: boolean | undefined): string[] =>
    carried.policies.active.finalizers.filter(({ key }) => strengths.get(key) === isStrong).map(finalizerName);
  return { strong: namesWith(true), weak: namesWith(false), absent: namesWith(undefined) };
}

/** A small, bounded memory of what a node saw lately. Nothing is decoded for a reader until one asks. */
export class EventLog {
  readonly sequence = new Sequence();
  readonly blocks = new Recent<Checksum256, WatchedBlock>(this.sequence, { maxCount: MAX_WATCHED_BLOCKS, maxBytes: 0 });
  readonly alarms = new Recent<Checksum256, WatchedAlarm>(this.sequence, { maxCount: MAX_ALARMS, maxBytes: 0 });
  readonly transactions = new TransactionLog(this.sequence);

  constructor({ events, ledger, environment: { clock } }: RelayNode) {
    for (const { headerState, packed } of [ledger.tree.root, ...ledger.reversible].slice(-MAX_WATCHED_BLOCKS))
      // Of a snapshot's block a node has only the header.
      this.noteBlock(headerState, packed.length > 0 ? peekTransactionCount(packed) : 0);

    events.on('block', ({ headerState }, block, from) => {
      this.noteBlock(headerState, block.transactions.length, certificateIn(headerState, block));
      this.transactions.noteBlock({ id: headerState.id, number: headerState.number }, block, from, clock.nowMs());
    });
    events.on('head', (_, undone) => {
      if (undone.length > 0) this.transactions.noteFork(undone.at(-1)!.headerState.number);
    });
    events.on('transaction', (packed, trace, from) => this.transactions.noteCheck(packed, trace, from, clock.nowMs()));
    events.on('transactionDropped', (_, trace) => this.transactions.noteDrop(trace, clock.nowMs()));
    events.on('blockRefused', ({ header }, { message }) =>
      this.noteAlarm(blockIdOf(header), {
        kind: 'block-refused',
        time_ms: clock.nowMs(),
        producer: header.producer,
        reason: briefly(message),
      }),
    );
    events.on('doubleSigning', (first, { id, header }) =>
      this.noteAlarm(id, {
        kind: 'double-signing',
        time_ms: clock.nowMs(),
        producer: header.producer,
        reason: `it had signed block ${first.id} for the same slot`,
      }),
    );
  }

  private noteBlock(
    { id, number, header }: HeaderState,
    transactionCount: number,
    certificate?: WatchedCertificate,
  ): void {
    const { previous, producer, timestamp: slot } = header;
    this.blocks.put(id, { id, number, previous, producer, slot, transaction_count: transactionCount, certificate });
  }

  private noteAlarm(id: Checksum256, alarm: Omit<WatchedAlarm, 'block'>): void {
    this.alarms.put(id, { ...alarm, block: { id, number: blockNumberOf(id) } });
  }
}
