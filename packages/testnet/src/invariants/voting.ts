// A second model of Savanna's voting rules. It goes by the votes that leave each node and by the blocks' parents, where
// a finalizer goes by its safety record and a node by certificates.
import { claimedBlockOf, finalizerPoliciesOf, type HeaderState, takesVotes, type Vote } from '@oribi/consensus';
import { blockNumberOf, type BlsPublicKey, type Checksum256, type Slot } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { Violation } from './violation.ts';

interface Ref {
  readonly id: Checksum256;
  readonly slot: Slot;
}

interface SeenBlock extends Ref {
  readonly parentId: Checksum256;
  readonly claimed: Ref;
  readonly policies: NonNullable<ReturnType<typeof finalizerPoliciesOf>>;
  /** False for one from before the watch began, whose votes may have gone unseen. */
  isWatched: boolean;
}

/** What one key has voted for, on one node. */
interface Conduct {
  readonly node: string;
  readonly votes: Ref[];
  lock: Ref | undefined;
}

const describe = ({ id }: Ref): string => `block ${blockNumberOf(id)} (${id.slice(8, 16)})`;

/** An honest finalizer keeps the rules through any crash, and nothing is final without a quorum of strong votes. */
export class VotingCheck {
  private readonly blocks = new Map<Checksum256, SeenBlock>();
  private readonly claimants = new Map<Checksum256, SeenBlock[]>();
  private readonly strongVoters = new Map<Checksum256, Set<BlsPublicKey>>();
  private readonly conduct = new Map<BlsPublicKey, Conduct>();
  /** They have lied, or have lost their safety record, so no rule is expected of them. */
  private readonly faulty = new Set<BlsPublicKey>();

  get hasSeenSavanna(): boolean {
    return this.blocks.size > 0;
  }

  forget(node: string): void {
    for (const [key, conduct] of this.conduct) if (conduct.node === node) this.faulty.add(key);
  }

  /** `isNew` if it comes from the node's own producer. */
  recordBlock(state: HeaderState, isNew: boolean): void {
    if (!takesVotes(state)) return;
    const { id, header } = state;
    if (!this.blocks.has(id)) {
      const [claimed, policies] = [claimedBlockOf(state), finalizerPoliciesOf(state)!];
      const block = { id, slot: header.timestamp, parentId: header.previous, claimed, policies, isWatched: false };
      this.blocks.set(id, block);
      this.claimants.set(claimed.id, [...(this.claimants.get(claimed.id) ?? []), block]);
    }
    this.blocks.get(id)!.isWatched ||= isNew || (this.blocks.get(header.previous)?.isWatched ?? false);
  }

  recordVote(node: string, { key, blockId, isStrong }: Vote, isHonest: boolean): void {
    if (isStrong) this.strongVoters.set(blockId, (this.strongVoters.get(blockId) ?? new Set<BlsPublicKey>()).add(key));
    const conduct = this.conduct.get(key) ?? { node, votes: [], lock: undefined };
    this.conduct.set(key, conduct);
    // A key that moves to another node leaves its record behind.
    if (!isHonest || conduct.node !== node) this.faulty.add(key);
    const block = this.blocks.get(blockId);
    if (!block || this.faulty.has(key)) return;
    const fault = this.faultIn(conduct, block, isStrong);
    if (fault) throw new Violation('voting', `${node} voted for ${describe(block)} ${fault}`);
    conduct.votes.push(block);
    if (isStrong && block.claimed.slot > (conduct.lock?.slot ?? 0)) conduct.lock = block.claimed;
  }

  /** At a start, the disk must know of every vote that has left. */
  checkRemembered({ name, ledger }: RelayNode): void {
    for (const [key, conduct] of this.conduct) {
      const last = conduct.votes.at(-1);
      if (conduct.node !== name || !last || this.faulty.has(key)) continue;
      const record = ledger.safetyRecords.get(key);
      if (!record?.lastVote || record.lastVote.slot < last.slot || record.lock.slot < (conduct.lock?.slot ?? 0))
        throw new Violation('voting', `${name} has started with no record of its vote for ${describe(last)}`);
      // A vote that was stored and never sent may have moved the lock on.
      if (record.lock.slot > (conduct.lock?.slot ?? Infinity)) conduct.lock = record.lock;
    }
  }

  /** Some block that claims the irreversible one has had the strong votes of a quorum, in each of its policies. */
  checkQuorum({ name, ledger }: RelayNode): void {
    const final = this.blocks.get(ledger.tree.root.headerState.id);
    if (!final?.isWatched || this.claimants.get(final.id)?.some((block) => this.hasStrongQuorum(block))) return;
    throw new Violation(
      'quorum',
      `${name} made ${describe(final)} irreversible, and no block that claims it has a quorum of strong votes`,
    );
  }

  private hasStrongQuorum({ id, policies: { active, pending } }: SeenBlock): boolean {
    const voters = this.strongVoters.get(id);
    return [active, pending ?? active].every(
      ({ finalizers, threshold }) =>
        finalizers.reduce((sum, { key, weight }) => (voters?.has(key) ? sum + weight : sum), 0n) >= threshold,
    );
  }

  private faultIn({ votes, lock }: Conduct, block: SeenBlock, isStrong: boolean): string | undefined {
    const last = votes.at(-1);
    if (last && block.slot <= last.slot) return `after ${describe(last)}, whose slot is no earlier`;
    if (lock && block.claimed.slot <= lock.slot && this.isRival(block, lock))
      return `against its lock on ${describe(lock)}`;
    const since = votes.slice(votes.findLastIndex(({ slot }) => slot <= block.claimed.slot) + 1);
    const rival = isStrong ? since.find((earlier) => this.isRival(block, earlier)) : undefined;
    return rival && `strongly, though it had voted for the rival ${describe(rival)} since the block that it claims`;
  }

  /** False if its line of parents leads out of what has been seen. */
  private isRival(block: SeenBlock, earlier: Ref): boolean {
    let at: SeenBlock | undefined = block;
    while (at && at.slot > earlier.slot && at.parentId !== earlier.id) at = this.blocks.get(at.parentId);
    return at !== undefined && at.parentId !== earlier.id;
  }
}
