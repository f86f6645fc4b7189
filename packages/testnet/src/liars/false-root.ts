import type { PendingBlock } from '@oribi/chain';
import { Hasher } from '@oribi/protocol';
import { Liar } from './liar.ts';

const NO_SEQUENCES = { globalSequence: 0, receiverSequence: 0, authSequences: [], codeSequence: 0, abiSequence: 0 };

/** Signs blocks whose action root counts an action that never ran. */
export class FalseRooter extends Liar {
  protected override produce(honest: PendingBlock): Promise<void> {
    const block = this.openBlock(honest.parent, honest.header.slot);
    const [onblock] = block.openingTrace.actions;
    const receipt = { ...NO_SEQUENCES, actionDigest: new Hasher().string('an action that never ran').hash() };
    block.actionTree!.add({ ...onblock!, receipt });
    this.sendForgery(block);
    return Promise.resolve();
  }
}
