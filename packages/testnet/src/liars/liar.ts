import type { AppliedBlock, PendingBlock } from '@oribi/chain';
import { Producer } from '@oribi/producer';

export abstract class Liar extends Producer {
  /** Signs a block and sends it to every peer, but keeps it out of its own ledger, which follows the honest chain. */
  protected sendForgery(pending: PendingBlock): AppliedBlock {
    const { applied } = this.seal(pending);
    this.node.network.announceBlock(applied.headerState, applied.packed);
    return applied;
  }
}
