import type { AppliedBlock } from '@oribi/chain';
import {
  decideVote,
  firstSafetyRecord,
  isFinalizerOf,
  type SafetyRecord,
  signVote,
  takesVotes,
  type Vote,
  type VotedBlock,
  votesCarriedBy,
  withProvenVote,
} from '@oribi/consensus';
import { type BlsPrivateKey, type BlsPublicKey, type SignedBlock, slotToMs } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';

/** As in nodeos. A node that catches up would otherwise sign, and sync its disk, for every block of the past. */
export const MAX_VOTED_AGE_MS = 30_000;

/** Makes a node vote on each valid block, with those of its keys that the block's policies list. */
export class Finalizer {
  private readonly onBlock = ({ headerState }: AppliedBlock, block: SignedBlock): void => {
    if (!takesVotes(headerState)) return;
    this.recallVotes(headerState, block);
    const ageMs = this.node.environment.clock.nowMs() - slotToMs(headerState.header.timestamp);
    if (ageMs >= MAX_VOTED_AGE_MS) return;
    this.voteOn(headerState).catch((error: unknown) => this.node.events.emit('failed', error as Error));
  };

  constructor(
    readonly node: RelayNode,
    readonly keys: readonly BlsPrivateKey[],
  ) {}

  start(): void {
    this.stop();
    if (this.keys.length > 0) this.node.events.on('block', this.onBlock);
  }

  stop(): void {
    this.node.events.off('block', this.onBlock);
  }

  /** Persist, then send. Nor does the node count its own vote sooner, or a certificate could carry it out. */
  protected async voteOn(block: VotedBlock): Promise<void> {
    const votes = this.keys.flatMap((key) => (isFinalizerOf(block, key.publicKey) && this.decide(key, block)) || []);
    if (votes.length === 0) return;
    await this.node.ledger.safetyRecords.sync();
    for (const vote of votes) this.publish(vote);
  }

  /** Stages the record that the vote calls for. */
  protected decide(key: BlsPrivateKey, block: VotedBlock): Vote | undefined {
    const decision = decideVote(this.recordOf(key.publicKey), block);
    if (!decision) return undefined;
    this.node.ledger.safetyRecords.stage(key.publicKey, decision.record);
    return signVote(key, block, decision.isStrong);
  }

  protected publish(vote: Vote): void {
    if (this.node.isStopped) return;
    this.node.events.emit('voteCast', vote);
    this.node.network.announceVote(vote);
    void this.node.votes.receive(vote, undefined);
  }

  private recordOf(key: BlsPublicKey): SafetyRecord {
    const { safetyRecords, tree } = this.node.ledger;
    return safetyRecords.get(key) ?? firstSafetyRecord(tree.root.headerState);
  }

  /** A certificate shows a finalizer those of its strong votes that its record lacks. */
  private recallVotes(state: VotedBlock, block: SignedBlock): void {
    const { safetyRecords, tree } = this.node.ledger;
    const carried = votesCarriedBy(state, block);
    const votedFor = carried && tree.get(carried.votedFor.id)?.headerState;
    if (!votedFor || !takesVotes(votedFor)) return;
    for (const { finalizer, isStrong } of carried.voters) {
      if (!isStrong || !this.keys.some(({ publicKey }) => publicKey === finalizer.key)) continue;
      const record = this.recordOf(finalizer.key);
      const proven = withProvenVote(record, votedFor);
      if (proven !== record) safetyRecords.stage(finalizer.key, proven);
    }
  }
}
