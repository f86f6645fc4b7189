import type { PendingBlock } from '@oribi/chain';
import { Hasher } from '@oribi/protocol';
import { Liar } from './liar.ts';

/** Signs blocks whose action root counts an action that never ran. */
export class FalseRooter extends Liar {
  protected override produce(honest: PendingBlock): Promise<void> {
    const block = this.openBlock(honest.parent, honest.header.slot);
    block.actionTree!.add(new Hasher().string('an action that never ran').hash());
    this.sendForgery(block);
    return Promise.resolve();
  }
}
