import type { AppliedBlock } from '@oribi/chain';
import { finalizerPoliciesOf, type Vote } from '@oribi/consensus';
import { type BlsPrivateKey, type BlsPublicKey, type SignedBlock, slotToMs } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { MAX_VOTED_AGE_MS } from './finalizer.ts';

/**
 * Notices that blocks get no votes from other nodes. A producer that is cut off then stops growing a branch that
 * cannot become final. nodeos: production_pause_vote_tracker.
 */
export class VoteWatch {
  /** When the first block came that no vote has followed. */
  private unansweredSinceMs: number | undefined;

  private readonly onVote = ({ key }: Vote): void => {
    if (!this.isOwn(key)) this.unansweredSinceMs = undefined;
  };

  private readonly onBlock = ({ headerState }: AppliedBlock, _: SignedBlock, from: string | undefined): void => {
    const nowMs = this.node.environment.clock.nowMs();
    const policies = finalizerPoliciesOf(headerState);
    const hasOtherVoters = policies?.active.finalizers.some(({ key }) => !this.isOwn(key));
    // After a long partition every block is too old for votes, so producers that all waited for one would wait forever.
    const isPeerBack = from !== undefined && nowMs - slotToMs(headerState.header.timestamp) >= MAX_VOTED_AGE_MS;
    this.unansweredSinceMs = hasOtherVoters && !isPeerBack ? (this.unansweredSinceMs ?? nowMs) : undefined;
  };

  /** With a `timeoutMs` of 0 it never sees an obstacle. */
  constructor(
    private readonly node: RelayNode,
    private readonly ownKeys: readonly BlsPrivateKey[],
    private readonly timeoutMs: number,
  ) {}

  start(): void {
    this.stop();
    if (this.timeoutMs > 0) this.node.events.on('vote', this.onVote).on('block', this.onBlock);
  }

  stop(): void {
    this.node.events.off('vote', this.onVote).off('block', this.onBlock);
  }

  obstacleAt(slotMs: number): string | undefined {
    if (this.unansweredSinceMs === undefined || slotMs - this.unansweredSinceMs <= this.timeoutMs) return undefined;
    return `no other finalizer has voted for ${this.timeoutMs} ms, and it pauses until one does`;
  }

  private isOwn(key: BlsPublicKey): boolean {
    return this.ownKeys.some(({ publicKey }) => publicKey === key);
  }
}
