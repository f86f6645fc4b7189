import { type AppliedBlock, PendingBlock } from '@oribi/chain';
import { beginHeader } from '@oribi/consensus';
import { activeOf } from '@oribi/protocol';
import { devKey } from '../boot/producers.ts';
import { include, requireAuth } from './forged-transactions.ts';
import { Liar } from './liar.ts';

/** Signs two valid blocks for each of its slots, so that its turn makes two branches of one length. */
export class DoubleSigner extends Liar {
  private lastTwin: AppliedBlock | undefined;

  protected override async produce(honest: PendingBlock): Promise<void> {
    const { slot, confirmed, producer } = honest.header;
    const twinParent = this.lastTwin?.headerState.header.timestamp === slot - 1 ? this.lastTwin : undefined;
    const parent = twinParent ?? honest.parent;
    const twin = new PendingBlock(parent, beginHeader(parent.headerState, slot, twinParent ? 0 : confirmed), 'produce');
    // Without a transaction of its own, the twin of an empty block would be that very block.
    include(twin, [requireAuth(activeOf(producer.producer_name))], [devKey()]);
    // Peers follow whichever comes first, so a changing order makes them switch back and forth.
    const isTwinFirst = this.node.environment.random() < 0.5;
    if (isTwinFirst) this.lastTwin = this.sendForgery(twin);
    await super.produce(honest);
    if (!isTwinFirst) this.lastTwin = this.sendForgery(twin);
  }
}
