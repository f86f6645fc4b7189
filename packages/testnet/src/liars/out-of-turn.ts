import { type AppliedBlock, PendingBlock } from '@oribi/chain';
import { beginHeader, scheduledProducer } from '@oribi/consensus';
import type { SignedBlock } from '@oribi/protocol';
import { Liar } from './liar.ts';

/** Produces as it should, and then goes on into the next producer's first slot. */
export class OutOfTurnSigner extends Liar {
  protected override publish(last: AppliedBlock, block: SignedBlock): void {
    super.publish(last, block);
    const { producer: name, timestamp: slot } = block.header;
    if (scheduledProducer(last.headerState, slot + 1).producer_name === name) return;
    const producer = { producer_name: name, authority: last.headerState.signingAuthority };
    this.sendForgery(new PendingBlock(last, { ...beginHeader(last.headerState, slot + 1, 0), producer }, 'produce'));
  }
}
