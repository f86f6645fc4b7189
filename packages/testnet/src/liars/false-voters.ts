// Producers whose finalizers are faulty. Only under Savanna is there anything for them to do wrong.
import type { AppliedBlock, PendingBlock } from '@oribi/chain';
import { isFinalizerOf, signVote, takesVotes, type VotedBlock } from '@oribi/consensus';
import { Finalizer, Producer } from '@oribi/producer';
import type { BlsPrivateKey } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { DoubleSigner } from './double-signer.ts';

/** Keeps no safety record, and votes for every block of every branch, once with each of `strengths`. */
class RecklessFinalizer extends Finalizer {
  constructor(
    node: RelayNode,
    keys: readonly BlsPrivateKey[],
    private readonly strengths: readonly boolean[],
  ) {
    super(node, keys);
  }

  override voteOn(block: VotedBlock): Promise<void> {
    for (const key of this.keys.filter(({ publicKey }) => isFinalizerOf(block, publicKey)))
      for (const isStrong of this.strengths) this.publish(signVote(key, block, isStrong));
    return Promise.resolve();
  }
}

/** Makes its blocks, and casts no vote. */
export class SilentVoter extends Producer {
  protected override makeFinalizer(): Finalizer {
    return super.makeFinalizer([]);
  }
}

/** Votes strongly for every block, whatever branch its earlier votes have locked it on. */
export class LockBreaker extends Producer {
  protected override makeFinalizer(keys: readonly BlsPrivateKey[]): Finalizer {
    return new RecklessFinalizer(this.node, keys, [true]);
  }
}

/** Votes both ways for every block. In its own turn it signs two blocks for each slot, and votes for both. */
export class DoubleVoter extends DoubleSigner {
  protected override makeFinalizer(keys: readonly BlsPrivateKey[]): RecklessFinalizer {
    return new RecklessFinalizer(this.node, keys, [true, false]);
  }

  protected override sendForgery(pending: PendingBlock): AppliedBlock {
    const twin = super.sendForgery(pending);
    // Its own node never takes the twin, so its finalizer would not hear of it.
    if (takesVotes(twin.headerState)) void this.makeFinalizer(this.signer.finalizerKeys ?? []).voteOn(twin.headerState);
    return twin;
  }
}
