import type { TransactionTrace } from '@oribi/chain';
import { type ChainError, type Checksum256, MIB, type PackedTransaction, type SignedBlock } from '@oribi/protocol';
import type { BlockPlace, WatchedError } from './answers.ts';
import { Journey } from './journey.ts';
import { type Bounds, Recent, type Sequence } from './recent.ts';
import { MAX_KEPT_PER_SECOND, Sampler } from './sampler.ts';

export const ACCEPTED_BOUNDS: Bounds = { maxCount: 512, maxBytes: 4 * MIB };
export const REFUSED_BOUNDS: Bounds = { maxCount: 128, maxBytes: 4 * MIB };
const MAX_REASON_CHARACTERS = 300;

export const briefly = (text: string): string =>
  text.length > MAX_REASON_CHARACTERS ? `${text.slice(0, MAX_REASON_CHARACTERS)}…` : text;

const errorOf = ({ name, message }: ChainError): WatchedError => ({ name, message: briefly(message) });

/** A peer's identity is its name and, after a `#`, the id of its process. */
const nameOf = (peer: string | undefined): string | null => peer?.replace(/#\w+$/, '') ?? null;

interface Shelf {
  readonly journeys: Recent<Checksum256, Journey>;
  readonly sampler: Sampler;
}

/** The latest transactions. Refused ones are kept apart, so that a flood of good ones hides none of them. */
export class TransactionLog {
  checkedCount = 0;
  private readonly accepted: Shelf;
  private readonly refused: Shelf;

  constructor(sequence: Sequence) {
    this.accepted = { journeys: new Recent(sequence, ACCEPTED_BOUNDS), sampler: new Sampler() };
    this.refused = { journeys: new Recent(sequence, REFUSED_BOUNDS), sampler: new Sampler() };
  }

  get sizeBytes(): number {
    return this.accepted.journeys.sizeBytes + this.refused.journeys.sizeBytes;
  }

  isSampling(nowMs: number): boolean {
    return this.accepted.sampler.isSampling(nowMs) || this.refused.sampler.isSampling(nowMs);
  }

  get(id: Checksum256): Journey | undefined {
    return this.accepted.journeys.get(id) ?? this.refused.journeys.get(id);
  }

  /** At most `limit` of each kind. */
  after(sequence: number, limit: number): Journey[] {
    return [...this.accepted.journeys.after(sequence, limit), ...this.refused.journeys.after(sequence, limit)];
  }

  noteCheck(packed: PackedTransaction, trace: TransactionTrace, peer: string | undefined, nowMs: number): void {
    const { error } = trace;
    // Two peers sent it at once, which tells nothing about the transaction.
    if (peer !== undefined && error?.name === 'tx_duplicate') return;
    this.checkedCount++;
    if (!(error ? this.refused : this.accepted).sampler.keeps(packed.id, nowMs) && !this.get(packed.id)) return;

    const journey = this.get(packed.id) ?? new Journey(packed, nowMs, nameOf(peer));
    const check = { time_ms: nowMs, from: nameOf(peer) };
    journey.add(error ? { kind: 'refused', ...check, error: errorOf(error) } : { kind: 'accepted', ...check }, trace);
    this.shelve(journey);
  }

  noteDrop(trace: TransactionTrace, nowMs: number): void {
    const journey = this.get(trace.id);
    if (!journey || !trace.error) return;
    journey.add({ kind: 'dropped', time_ms: nowMs, error: errorOf(trace.error) }, trace);
    this.shelve(journey);
  }

  /** A node that was cut off meets transactions in a block for the first time, so a sample of those is kept too. */
  noteBlock(block: BlockPlace, { header, transactions }: SignedBlock, peer: string | undefined, nowMs: number): void {
    let room = MAX_KEPT_PER_SECOND / 2;
    for (const { trx } of transactions) {
      if (typeof trx === 'string') continue;
      let journey = this.get(trx.id);
      if (!journey && this.accepted.sampler.picks(trx.id, 2 * transactions.length) && room-- > 0)
        journey = new Journey(trx, nowMs, nameOf(peer) ?? header.producer);
      if (!journey) continue;
      journey.add({ kind: 'included', time_ms: nowMs, block, producer: header.producer });
      this.shelve(journey);
    }
  }

  /** On another branch, whatever stood in a block from `firstNumber` on stands in another, or in none. */
  noteFork(firstNumber: number): void {
    for (const journey of this.accepted.journeys.after(0))
      if (journey.blocks.some(({ number }) => number >= firstNumber)) this.shelve(journey);
  }

  private shelve(journey: Journey): void {
    const [from, to] = journey.outcome === 'accepted' ? [this.refused, this.accepted] : [this.accepted, this.refused];
    from.journeys.delete(journey.id);
    to.journeys.put(journey.id, journey, journey.sizeBytes);
  }
}
