import { explainRefusal } from '@oribi/auth';
import { emptyTrace, type PendingBlock, type TransactionTrace } from '@oribi/chain';
import type { Logger } from '@oribi/p2p/environment';
import { ChainError, messageOf, type PackedTransaction, type PublicKey } from '@oribi/protocol';
import type { Recovered } from '../recovery/key-recovery.ts';
import { explainAlreadyBooted } from './already-booted.ts';
import { type CpuAccount, paidFor } from './cpu-budget.ts';
import { type PoolEntry, weightOf } from './pool.ts';
import { explainPremiumName } from './premium-name.ts';

/** Adds what only the transaction as a whole shows. `block` is as it was before the transaction. */
export function explain(
  block: PendingBlock,
  packed: PackedTransaction,
  trace: TransactionTrace,
  keys: readonly PublicKey[],
): TransactionTrace {
  // The transaction as a whole has no part in a multisig's lack of privilege.
  if (!trace.error || trace.explanation?.cause === 'not-privileged') return trace;
  trace.explanation =
    explainRefusal(block.state, packed, block.chainId, trace.error, keys) ??
    trace.explanation ??
    explainAlreadyBooted(block.state, trace) ??
    explainPremiumName(trace);
  return trace;
}

/** A fault of the node's own, which fails the transaction that met it and no other. */
export function unexpectedFailure({ id }: PackedTransaction, error: unknown, log: Logger): ChainError {
  log.error({ id, err: error }, 'a transaction failed unexpectedly');
  return new ChainError('exception', `the node failed unexpectedly on this transaction: ${messageOf(error)}`);
}

/** A new transaction on its way in. */
export class Arrival {
  /** Undefined while its keys are being recovered. */
  keys: Recovered | undefined;
  following: Arrival | undefined;
  /** The real time that it took to run, if its sender has an account. */
  spentUs = 0;

  constructor(
    readonly packed: PackedTransaction,
    readonly bytes: Uint8Array,
    readonly from: string | undefined,
    private readonly account: CpuAccount | undefined,
    readonly onAnswer: (trace: TransactionTrace) => void,
  ) {}

  entry(): PoolEntry {
    return { packed: this.packed, keys: this.keys as readonly PublicKey[], bytes: this.bytes, from: this.from };
  }

  run(block: PendingBlock): TransactionTrace {
    const { account } = this;
    if (!account) return this.apply(block);
    // Those before it in line may have used up the budget.
    const error = account.refusal();
    if (error) return { ...emptyTrace(this.packed.id, block.header.number, block.header.slot), error };
    const trace = account.spend(() => this.apply(block), paidFor);
    this.spentUs = account.lastSpentMs * 1000;
    return trace;
  }

  private apply(block: PendingBlock): TransactionTrace {
    const { packed, keys = [] } = this;
    if (keys instanceof ChainError) {
      return explain(
        block,
        packed,
        { ...emptyTrace(packed.id, block.header.number, block.header.slot), error: keys },
        [],
      );
    }
    const trace = block.apply({ packed, keys });
    // Nobody reads why a peer's transaction lost.
    return this.from === undefined ? explain(block, packed, trace, keys) : trace;
  }
}

/** New transactions in the order of their arrival, which is kept although their keys are recovered side by side. */
export class Arrivals {
  size = 0;
  sizeBytes = 0;
  private first: Arrival | undefined;
  private last: Arrival | undefined;

  add(arrival: Arrival): void {
    if (this.last) this.last.following = arrival;
    else this.first = arrival;
    this.last = arrival;
    this.size++;
    this.sizeBytes += weightOf(arrival);
  }

  /** The oldest, once its keys are known. */
  next(): Arrival | undefined {
    return this.first?.keys ? this.first : undefined;
  }

  /** Answers the oldest, and lets it go. */
  answer(trace: TransactionTrace): void {
    this.shift().onAnswer(trace);
  }

  private shift(): Arrival {
    const arrival = this.first!;
    this.first = arrival.following;
    arrival.following = undefined;
    if (!this.first) this.last = undefined;
    this.size--;
    this.sizeBytes -= weightOf(arrival);
    return arrival;
  }

  /** Peers' transactions keep their places, since nobody waits for an answer to those. */
  refuseClients(error: ChainError): void {
    const waiting: Arrival[] = [];
    while (this.first) waiting.push(this.shift());
    for (const arrival of waiting) if (arrival.from !== undefined) this.add(arrival);
    for (const { from, packed, onAnswer } of waiting)
      if (from === undefined) onAnswer({ ...emptyTrace(packed.id, 0, 0), error });
  }

  refuseAll(error: ChainError): void {
    while (this.first) this.answer({ ...emptyTrace(this.first.packed.id, 0, 0), error });
  }
}
