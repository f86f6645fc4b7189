import type { PendingBlock } from '@oribi/chain';
import { sha256, utf8Bytes } from '@oribi/protocol';
import { Liar } from './liar.ts';

/** Signs blocks whose action root counts an action that never ran. */
export class FalseRooter extends Liar {
  protected override produce(honest: PendingBlock): Promise<void> {
    const block = this.openBlock(honest.parent, honest.header.slot);
    block.actionDigests.push(sha256(utf8Bytes('an action that never ran')));
    this.sendForgery(block);
    return Promise.resolve();
  }
}
