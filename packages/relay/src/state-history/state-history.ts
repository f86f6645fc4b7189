import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  Deltas,
  FIRST_STREAMED_NUMBER,
  packSupplement,
  type Ran,
  readSupplement,
  Rewinding,
  type Supplement,
  tracesOf,
} from '@oribi/chain';
import { type Checksum256, MIB, refuse } from '@oribi/protocol';
import type { Ledger } from '../node/ledger.ts';
import { Backfill } from './backfill.ts';

export const MAX_WHOLE_STATE_BYTES = 256 * MIB;
/** While the whole state is gathered, the node's other work gets a turn after this many rows, or blocks. */
const ROWS_PER_TURN = 1000;
const BLOCKS_PER_TURN = 20;

/** From `begin` up to but not including `end`, or two zeros for none. */
export interface BlockRange {
  readonly begin: number;
  readonly end: number;
}

/** A block with all that state history tells of it. No fork or pruning disturbs it. */
export interface RecordedBlock {
  readonly id: Checksum256;
  readonly packed: Uint8Array;
  /** Undefined for a block before the node's range, such as block 1. */
  readonly supplement: Supplement | undefined;
  traces(): Ran[] | undefined;
}

/** The first number from `low` that passes, or `end`. All after it must pass too. */
function firstPassing(low: number, end: number, passes: (number: number) => boolean): number {
  if (low >= end || passes(low)) return low;
  let [failed, passed] = [low, end];
  while (passed - failed > 1) {
    const middle = Math.floor((failed + passed) / 2);
    if (passes(middle)) passed = middle;
    else failed = middle;
  }
  return passed;
}

function checkSize(sizeBytes: number): void {
  if (sizeBytes <= MAX_WHOLE_STATE_BYTES) return;
  refuse(
    'resource_exhausted_exception',
    `the whole state has over ${sizeBytes} bytes, and the limit is ${MAX_WHOLE_STATE_BYTES}`,
  );
}

const histories = new WeakMap<Ledger, StateHistory>();

/** The traces, deltas and finality data of the blocks on a node's branch. */
export class StateHistory {
  private readonly backfill: Backfill;
  /** One whole state is gathered at a time, which bounds the memory that they take. */
  private gathering: Promise<unknown> = Promise.resolve();

  private constructor(private readonly ledger: Ledger) {
    this.backfill = new Backfill(ledger);
  }

  /** All of a node's readers share one, which is made when the first of them comes. */
  static of(ledger: Ledger): StateHistory {
    if (!histories.has(ledger)) histories.set(ledger, new StateHistory(ledger));
    return histories.get(ledger)!;
  }

  /** The first block with traces and deltas. On a node that has just started from a snapshot, it is yet to come. */
  firstNumber(): number {
    const { archive } = this.ledger;
    const earliest = archive.earliestNumber();
    if (earliest === 1) return FIRST_STREAMED_NUMBER;
    return firstPassing(earliest, archive.lastIrreversibleNumber() + 1, (number) => archive.hasSupplement(number));
  }

  range(): BlockRange {
    return this.rangeFrom(this.firstNumber());
  }

  finalityRange(): BlockRange {
    const { number, savanna } = this.ledger.publicHead.headerState;
    if (!savanna) return { begin: 0, end: 0 };
    const hasData = (at: number): boolean => this.supplementAt(at)?.finalityData !== undefined;
    return this.rangeFrom(firstPassing(this.firstNumber(), number + 1, hasData));
  }

  private rangeFrom(begin: number): BlockRange {
    const end = this.ledger.publicHead.headerState.number + 1;
    return begin < end ? { begin, end } : { begin: 0, end: 0 };
  }

  private supplementAt(number: number): Supplement | undefined {
    const { archive, tree } = this.ledger;
    const id = number > tree.root.headerState.number ? this.ledger.idAt(number) : undefined;
    const stored = id ? packSupplement(tree.get(id)!) : archive.supplement(number);
    return stored && readSupplement(stored);
  }

  /** Undefined if the branch has no such block, or the node no longer has it. */
  async block(number: number): Promise<RecordedBlock | undefined> {
    const { archive, tree } = this.ledger;
    if (number >= FIRST_STREAMED_NUMBER && number <= archive.lastIrreversibleNumber())
      await this.backfill.reach(number);
    const id = this.ledger.idAt(number);
    const packed = id && this.ledger.packedWithId(id);
    if (!id || !packed) return undefined;
    const history =
      number > tree.root.headerState.number ? tree.get(id)!.history?.record : archive.historyRecord(number);
    const supplement = this.supplementAt(number);
    return { id, packed, supplement, traces: () => supplement && tracesOf(packed, history, supplement) };
  }

  /**
   * The deltas of the node's first block: every row as it then stood, and what that block removed, for a reader that
   * has the blocks before it. Undefined if pruning or a fork has overtaken it.
   */
  wholeState(block: RecordedBlock, number: number): Promise<Uint8Array | undefined> {
    const gathered = this.gathering.then(() => this.gather(block, number));
    this.gathering = gathered.then(
      () => undefined,
      () => undefined,
    );
    return gathered;
  }

  private async gather({ id, supplement }: RecordedBlock, number: number): Promise<Uint8Array | undefined> {
    const { archive, tree } = this.ledger;
    const last = number > tree.root.headerState.number ? tree.get(id) : tree.root;
    if (!last) return undefined;
    const rewinding = new Rewinding();
    for (let later = number + 1; later <= last.headerState.number; later++) {
      const stored = archive.supplement(later);
      if (!stored) return undefined;
      rewinding.undo(readSupplement(stored).rowChanges);
      checkSize(rewinding.sizeBytes);
      if ((later - number) % BLOCKS_PER_TURN === 0) await nextTurn();
    }
    const deltas = Deltas.ofRemovals(supplement!.rowChanges);
    let count = 0;
    for (const [table, row] of rewinding.rows(last)) {
      deltas.add(table, row, true);
      checkSize(deltas.sizeBytes);
      if (++count % ROWS_PER_TURN === 0) await nextTurn();
    }
    return deltas.pack();
  }
}
