import { aggregateBlsSignatures, type BlsPublicKey, type Checksum256, verifyBls } from '@oribi/protocol';
import { claimOf, type Quorum, type QuorumCertificate, voteMessage } from './certificate.ts';
import type { SavannaHeaderState } from './digests.ts';
import { type FinalizerPolicy, type VotingPolicies, weightOf } from './policies.ts';
import { policiesOf, type Vote } from './vote.ts';

/** The votes for one block, and the best certificate that they, or another block, give it. */
export class Tally {
  readonly blockNumber: number;
  private readonly policies: VotingPolicies;
  private readonly finalityDigest: Checksum256;
  private readonly votes = new Map<BlsPublicKey, Vote>();
  private received: QuorumCertificate | undefined;

  constructor(block: SavannaHeaderState) {
    this.blockNumber = block.number;
    this.policies = policiesOf(block);
    this.finalityDigest = block.savanna.finalityDigest;
  }

  voteOf(key: BlsPublicKey): Vote | undefined {
    return this.votes.get(key);
  }

  /**
   * Counts each finalizer's first true vote, and returns the forged ones.
   *
   * A pairing costs milliseconds, so votes are checked by their sum, and one by one only if that fails. Two forgeries
   * can cancel out in a sum. That does no harm while they stay together, so a sum takes only votes that every
   * certificate has all or none of, and a vote that is to be passed on to a peer must be counted alone.
   */
  count(votes: readonly Vote[]): Set<Vote> {
    const groups = new Map<string | Vote, Vote[]>();
    const keys = new Set(this.votes.keys());
    for (const vote of votes) {
      const group = keys.has(vote.key) ? vote : this.groupOf(vote);
      groups.set(group, [...(groups.get(group) ?? []), vote]);
      keys.add(vote.key);
    }
    const forged = new Set<Vote>();
    for (const group of groups.values()) {
      const isSumTrue = this.areSigned(group);
      for (const vote of group) {
        if (!isSumTrue && !this.areSigned([vote])) forged.add(vote);
        else if (!this.votes.has(vote.key)) this.votes.set(vote.key, vote);
      }
    }
    return forged;
  }

  /** Keeps a certificate that a valid block carried, for blocks on other branches. */
  receive(certificate: QuorumCertificate): void {
    if (!this.received || claimOf(certificate).isStrong) this.received = certificate;
  }

  certificate(): QuorumCertificate | undefined {
    const { received } = this;
    if (received && claimOf(received).isStrong) return received;
    return this.certificateOf(false) ?? received ?? this.certificateOf(true);
  }

  private groupOf({ key, isStrong }: Vote): string {
    const isIn = (policy?: FinalizerPolicy): boolean => policy?.finalizers.some((one) => one.key === key) ?? false;
    return [isStrong, isIn(this.policies.active), isIn(this.policies.pending)].join();
  }

  private areSigned(votes: readonly Vote[]): boolean {
    const sum = aggregateBlsSignatures(votes.map(({ signature }) => signature));
    const message = voteMessage(this.finalityDigest, votes[0]!.isStrong);
    return sum !== undefined && verifyBls([{ keys: votes.map(({ key }) => key), message }], sum);
  }

  /** Weak votes go into both quorums or neither, since a finalizer of both policies must stand the same in each. */
  private certificateOf(takesWeak: boolean): QuorumCertificate | undefined {
    const active = this.quorumOf(this.policies.active, takesWeak);
    const pending = active && this.policies.pending && this.quorumOf(this.policies.pending, takesWeak);
    return active && (pending || !this.policies.pending)
      ? { blockNumber: this.blockNumber, active, pending }
      : undefined;
  }

  private quorumOf({ finalizers, threshold }: FinalizerPolicy, takesWeak: boolean): Quorum | undefined {
    const votes = finalizers.map(({ key }) => {
      const vote = this.votes.get(key);
      return takesWeak || vote?.isStrong ? vote : undefined;
    });
    if (weightOf(finalizers.filter((_, place) => votes[place])) < threshold) return undefined;
    const weak = votes.map((vote) => vote?.isStrong === false);
    return {
      strong: votes.map((vote) => vote?.isStrong === true),
      weak: weak.includes(true) ? weak : undefined,
      signature: aggregateBlsSignatures(votes.flatMap((vote) => (vote ? [vote.signature] : [])))!,
    };
  }
}
