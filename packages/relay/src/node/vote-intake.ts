import {
  finalizerPoliciesOf,
  type HeaderState,
  isFinalizerOf,
  type QuorumCertificate,
  takesVotes,
  type Vote,
  type VotedBlock,
  VotePool,
  type Voter,
  votesCarriedBy,
} from '@oribi/consensus';
import type { Verdict } from '@oribi/p2p';
import type { Clock } from '@oribi/p2p/environment';
import {
  blockNumberOf,
  type BlsPublicKey,
  type Checksum256,
  equalBytes,
  formatBlsPublicKey,
  type SignedBlock,
  type Slot,
} from '@oribi/protocol';
import { EarlyVotes } from './early-votes.ts';
import type { NodeEvents } from './events.ts';
import type { Ledger } from './ledger.ts';

/** A block's votes gather for this long, so that one pairing checks them all. A producer that needs them does not wait. */
const GATHERING_MS = 250;

const [ACCEPTED, IGNORED] = [{ kind: 'accepted' }, { kind: 'ignored' }] as const;
const rejected = (reason: string): Verdict => ({ kind: 'rejected', reason });
/** Enough to tell keys apart, in a reason that must fit a WebSocket's close frame. */
const nameOf = (key: BlsPublicKey): string => `${formatBlsPublicKey(key).slice(0, 16)}…`;
const areSame = (left: Vote, right: Vote | undefined): boolean =>
  left.isStrong === right?.isStrong && equalBytes(left.signature, right.signature);

interface Arrival {
  readonly vote: Vote;
  readonly from: string | undefined;
  readonly answer: (verdict: Verdict) => void;
}

/** Votes for one block that are yet to be checked, one for each finalizer. */
interface Gathering {
  readonly block: VotedBlock;
  readonly arrivals: Map<BlsPublicKey, Arrival>;
  readonly cancelTimer: () => void;
}

/** A finalizer's latest vote that a block has carried. */
export interface CertifiedVote extends Voter {
  readonly blockId: Checksum256;
  readonly slot: Slot;
}

/** Votes on their way in, and the certificates that they add up to. On a chain without finalizers it does nothing. */
export class VoteIntake {
  private readonly pool = new VotePool();
  private readonly early: EarlyVotes;
  private readonly gatherings = new Map<Checksum256, Gathering>();
  private readonly certified = new Map<BlsPublicKey, CertifiedVote>();
  private isStopped = false;

  constructor(
    private readonly ledger: Ledger,
    private readonly clock: Clock,
    private readonly events: NodeEvents,
  ) {
    this.early = new EarlyVotes(clock);
    events.on('block', ({ headerState }, block) => this.takeBlock(headerState, block));
    events.on('irreversible', (blocks) => this.pool.forgetUpTo(blocks.at(-1)!.number));
  }

  /** `from` is undefined for the node's own vote. One that `isToBePassedOn` is checked at once, and alone. */
  async receive(vote: Vote, from: string | undefined, isToBePassedOn = false): Promise<Verdict> {
    const { tree } = this.ledger;
    const isPassed = (): boolean => this.isStopped || blockNumberOf(vote.blockId) <= tree.root.headerState.number;
    if (!isPassed() && !tree.get(vote.blockId)) {
      const excess = this.early.excessOf(from);
      if (excess) return rejected(excess);
      await this.early.waitFor(vote.blockId, from);
    }
    const block = tree.get(vote.blockId)?.headerState;
    if (!block || isPassed()) return IGNORED;
    if (!takesVotes(block)) return rejected('nobody votes on a block of DPoS');
    if (!isFinalizerOf(block, vote.key)) return rejected(`${nameOf(vote.key)} is not one of its finalizers`);

    const waiting = this.gatherings.get(block.id)?.arrivals.get(vote.key)?.vote;
    if (areSame(vote, waiting ?? this.pool.tallyOf(block).voteOf(vote.key))) return IGNORED;
    // A forgery must not keep the true vote out, so the one that came first is judged now.
    if (waiting) this.countGathered(block.id);
    return new Promise((answer) => {
      if (isToBePassedOn) this.count(block, [{ vote, from, answer }]);
      else this.gatheringFor(block).arrivals.set(vote.key, { vote, from, answer });
    });
  }

  /** What a child of `parent` should carry. */
  certificateAfter(parent: HeaderState): QuorumCertificate | undefined {
    for (const id of this.gatherings.keys()) this.countGathered(id);
    return this.pool.certificateAfter(parent);
  }

  /** Only for the head's finalizers. */
  lastCertifiedVotes(): CertifiedVote[] {
    return [...this.certified.values()];
  }

  stop(): void {
    this.isStopped = true;
    this.early.releaseAll();
    for (const { arrivals, cancelTimer } of this.gatherings.values()) {
      cancelTimer();
      for (const { answer } of arrivals.values()) answer(IGNORED);
    }
    this.gatherings.clear();
  }

  private gatheringFor(block: VotedBlock): Gathering {
    if (!this.gatherings.has(block.id)) {
      const cancelTimer = this.clock.after(GATHERING_MS, () => this.countGathered(block.id));
      this.gatherings.set(block.id, { block, arrivals: new Map(), cancelTimer });
    }
    return this.gatherings.get(block.id)!;
  }

  private countGathered(id: Checksum256): void {
    const { block, arrivals, cancelTimer } = this.gatherings.get(id)!;
    this.gatherings.delete(id);
    cancelTimer();
    this.count(block, [...arrivals.values()]);
  }

  private count(block: VotedBlock, arrivals: readonly Arrival[]): void {
    const tally = this.pool.tallyOf(block);
    const forged = tally.count(arrivals.map(({ vote }) => vote));
    for (const { vote, from, answer } of arrivals) {
      const isCounted = tally.voteOf(vote.key) === vote;
      if (forged.has(vote)) answer(rejected(`${nameOf(vote.key)} did not sign it`));
      else answer(isCounted ? ACCEPTED : IGNORED);
      if (isCounted) this.events.emit('vote', vote, from);
    }
  }

  private takeBlock(state: HeaderState, block: SignedBlock): void {
    this.early.release(state.id);
    const carried = votesCarriedBy(state, block);
    if (!carried) return;
    const { certificate, votedFor, voters } = carried;
    const claimed = this.ledger.tree.get(votedFor.id)?.headerState;
    if (claimed && takesVotes(claimed)) this.pool.tallyOf(claimed).receive(certificate);
    for (const voter of voters) {
      const isLatest = votedFor.slot >= (this.certified.get(voter.finalizer.key)?.slot ?? 0);
      if (isLatest) this.certified.set(voter.finalizer.key, { ...voter, blockId: votedFor.id, slot: votedFor.slot });
    }
    const { active, pending } = finalizerPoliciesOf(this.ledger.head.headerState)!;
    const inOffice = new Set([...active.finalizers, ...(pending?.finalizers ?? [])].map(({ key }) => key));
    for (const key of this.certified.keys()) if (!inOffice.has(key)) this.certified.delete(key);
  }
}
