import { type AppliedBlock, type PendingBlock, sealBlock } from '@oribi/chain';
import { BLOCKS_PER_TURN } from '@oribi/consensus';
import { ChainError, type Slot, SLOT_MS } from '@oribi/protocol';
import { Liar } from './liar.ts';

/** The next producer has made this many blocks when the withheld ones come out and undo them. */
const LATE_SLOTS = 4;

/** Keeps the blocks of its turn to itself, and lets them out during the next producer's. */
export class Withholder extends Liar {
  private withheld: AppliedBlock[] = [];

  /** It builds on what it withholds, so its watermark is measured against that. */
  override obstacleAt(head: AppliedBlock, slot: Slot): string | undefined {
    return super.obstacleAt(this.withheld.at(-1) ?? head, slot);
  }

  protected override async produce(honest: PendingBlock): Promise<void> {
    const { slot } = honest.header;
    if (this.withheld.length === 0) {
      const slotsLeft = BLOCKS_PER_TURN - (slot % BLOCKS_PER_TURN);
      this.node.environment.clock.after((slotsLeft + LATE_SLOTS - 0.5) * SLOT_MS, () => void this.release());
    }
    const { applied } = sealBlock(this.openBlock(this.withheld.at(-1) ?? honest.parent, slot), this.signer.keys);
    this.withheld.push(applied);
    this.rememberSigning(applied);
    await this.node.ledger.archive.queue.flush();
  }

  private async release(): Promise<void> {
    const { blocks, events, network } = this.node;
    try {
      for (const { headerState, packed } of this.withheld.splice(0)) {
        await blocks.import(packed);
        network.announceBlock(headerState, packed);
      }
    } catch (error) {
      // Finality may have passed their branch by, and then they are worth nothing.
      if (!(error instanceof ChainError)) events.emit('failed', error as Error);
    }
  }
}
