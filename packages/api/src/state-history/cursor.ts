// Which block a reader gets next, and what is in its result.
import { type AppliedBlock, Deltas, FIRST_STREAMED_NUMBER, packTraces } from '@oribi/chain';
import { peekHeader } from '@oribi/protocol';
import type { Ledger, RecordedBlock, StateHistory } from '@oribi/relay';
import { type BlockParts, type BlocksRequest, packBlocksResult, type Progress } from './messages.ts';

export const progressOf = ({ publicHead, irreversible }: Ledger): Progress => ({
  head: publicHead.headerState,
  irreversible,
});

/** One request for blocks. A later request takes its place, with its own window. */
export class Cursor {
  private next: number;
  private credits: number;
  /** The last block whose deltas it has had. */
  private lastWithDeltas: number | undefined;

  constructor(
    private readonly request: BlocksRequest,
    private readonly ledger: Ledger,
    private readonly history: StateHistory,
  ) {
    this.credits = request.window;
    this.next = request.start;
    // A reader that was away during a fork goes back to the first of its blocks that is not on our branch.
    for (const { number, id } of request.havePositions)
      if (number < this.next && ledger.idAt(number) !== id) this.next = number;
  }

  acknowledge(count: number): void {
    this.credits += count;
  }

  /** `undone` is the branch that lost, newest first. A reader that waits for a later block has seen none of it. */
  noteFork(undone: readonly AppliedBlock[]): void {
    if (undone.length === 0 || this.request.isIrreversibleOnly) return;
    const isWaiting = this.next === this.request.start && this.next > undone[0]!.headerState.number + 1;
    if (!isWaiting) this.next = Math.min(this.next, undone.at(-1)!.headerState.number);
  }

  get isReady(): boolean {
    const { head, irreversible } = progressOf(this.ledger);
    const last = this.request.isIrreversibleOnly ? irreversible : head;
    return this.credits > 0 && this.next <= last.number && this.next < this.request.end;
  }

  /** A block that the node does not have gets a result too, with nothing in it, as in Spring's session. */
  async take(): Promise<Uint8Array> {
    // It moves on first, so that a fork during the wait still takes it back.
    const number = this.next++;
    this.credits--;
    const block = await this.history.block(number);
    const parts = block ? await this.partsOf(block, number) : {};
    return packBlocksResult(this.request.version, progressOf(this.ledger), parts);
  }

  private async partsOf(block: RecordedBlock, number: number): Promise<BlockParts> {
    const { wantsBlock, wantsTraces, wantsDeltas, wantsFinalityData } = this.request;
    const traces = wantsTraces ? block.traces() : undefined;
    return {
      position: { number, id: block.id },
      previous: number > 1 ? { number: number - 1, id: peekHeader(block.packed).previous } : undefined,
      block: wantsBlock ? block.packed : undefined,
      traces: traces && packTraces(traces),
      deltas: wantsDeltas ? await this.deltasOf(block, number) : undefined,
      finalityData: wantsFinalityData ? block.supplement?.finalityData : undefined,
    };
  }

  /** Pruning moves a node's first block on, so a reader that has just had the one before it needs no whole state. */
  private async deltasOf(block: RecordedBlock, number: number): Promise<Uint8Array | undefined> {
    if (!block.supplement) return undefined;
    const hasParent = number === FIRST_STREAMED_NUMBER || this.lastWithDeltas === number - 1;
    const isFirst = !hasParent && number <= this.history.firstNumber();
    const deltas = isFirst
      ? await this.history.wholeState(block, number)
      : Deltas.of(block.supplement.rowChanges).pack();
    if (deltas) this.lastWithDeltas = number;
    return deltas;
  }
}
