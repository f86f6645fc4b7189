import { type AppliedBlock, hasSeen } from '@oribi/chain';
import {
  type Checksum256,
  decode,
  encode,
  type PackedTransaction,
  packedTransactionCodec,
  type PublicKey,
  signedBlockCodec,
} from '@oribi/protocol';
import { recoverNow } from '../recovery/key-recovery.ts';
import type { PoolEntry } from './pool.ts';

/** Its keys are recovered when it next runs, since a long fork gives back too many to do that at once. */
class ForkedOutEntry implements PoolEntry {
  readonly from = undefined;
  readonly isForkedOut = true;
  readonly bytes: Uint8Array;
  private recovered: readonly PublicKey[] | undefined;

  constructor(
    readonly packed: PackedTransaction,
    private readonly chainId: Checksum256,
  ) {
    this.bytes = encode(packedTransactionCodec, packed);
  }

  get keys(): readonly PublicKey[] {
    return (this.recovered ??= recoverNow(this.packed, this.chainId));
  }
}

/** The transactions of undone blocks, on their way back to the pool. A long fork's are unpacked over several turns. */
export class ForkedOut {
  private blocks: AppliedBlock[] = [];
  private entries: PoolEntry[] = [];

  get isEmpty(): boolean {
    return this.blocks.length === 0;
  }

  /** `undone` is newest first. */
  add(undone: readonly AppliedBlock[]): void {
    this.blocks = this.blocks.concat(undone.toReversed());
  }

  /** Unpacks about `count` more. After the last, it returns all that the branch of `head` does not hold, oldest first. */
  unpack(count: number, head: AppliedBlock): PoolEntry[] | undefined {
    const goal = this.entries.length + count;
    while (!this.isEmpty && this.entries.length < goal) {
      for (const { trx } of decode(signedBlockCodec, this.blocks.shift()!.packed).transactions)
        if (typeof trx !== 'string') this.entries.push(new ForkedOutEntry(trx, head.chainId));
    }
    return this.isEmpty ? this.entries.splice(0).filter(({ packed }) => !hasSeen(head.state, packed)) : undefined;
  }
}
