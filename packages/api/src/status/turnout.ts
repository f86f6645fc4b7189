import { finalizerPoliciesOf, type FinalizerPolicy, type HeaderState, votesCarriedBy } from '@oribi/consensus';
import { blockNumberOf, type BlsPublicKey, type SignedBlock, slotToMs } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';

/** A vote for an older block, as on a node that catches up, may have come and gone before the block did. */
const FRESH_BLOCK_MS = 5000;

export interface Attendance {
  /** The blocks that have come since its last vote did. */
  readonly missed: number;
  readonly lastVote?: { readonly number: number; readonly is_strong: boolean };
}

const NEW: Attendance = { missed: 0 };

export const policiesAt = (state: HeaderState): FinalizerPolicy[] => {
  const policies = finalizerPoliciesOf(state);
  return policies ? [policies.active, policies.pending ?? []].flat() : [];
};

/** Whose votes reach a node. Certificates alone would not tell: there are none just when finality has stalled. */
export class Turnout {
  blocksSinceFinality = 0;
  private byKey = new Map<BlsPublicKey, Attendance>();

  constructor(private readonly node: RelayNode) {
    const { events } = node;
    events.on('vote', ({ key, blockId, isStrong }) => this.noteVote(key, blockNumberOf(blockId), isStrong));
    events.on('block', ({ headerState }, block) => this.noteBlock(headerState, block));
    events.on('irreversible', () => (this.blocksSinceFinality = 0));
  }

  of(key: BlsPublicKey): Attendance {
    return this.byKey.get(key) ?? NEW;
  }

  private noteVote(key: BlsPublicKey, number: number, is_strong: boolean): void {
    this.byKey.set(key, { missed: 0, lastVote: { number, is_strong } });
  }

  private noteBlock(state: HeaderState, block: SignedBlock): void {
    const keys = policiesAt(state).flatMap(({ finalizers }) => finalizers.map(({ key }) => key));
    if (keys.length === 0) return;
    const { votedFor, voters = [] } = votesCarriedBy(state, block) ?? {};
    for (const { finalizer, isStrong } of voters) {
      const number = blockNumberOf(votedFor!.id);
      if (number > (this.of(finalizer.key).lastVote?.number ?? 0)) this.noteVote(finalizer.key, number, isStrong);
    }
    const count = Number(this.node.environment.clock.nowMs() - slotToMs(state.header.timestamp) < FRESH_BLOCK_MS);
    this.blocksSinceFinality += count;
    this.byKey = new Map(keys.map((key) => [key, { ...this.of(key), missed: this.of(key).missed + count }]));
  }
}
