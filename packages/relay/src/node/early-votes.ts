import type { Clock } from '@oribi/p2p/environment';
import type { Checksum256 } from '@oribi/protocol';

const MAX_EARLY_VOTE_WAIT_MS = 5000;
/** As in nodeos. The votes of 125 finalizers for all the blocks of that wait are half of it. */
const MAX_EARLY_VOTES_PER_PEER = 2500;
const MAX_EARLY_VOTES = 10_000;

/** Votes that came before their block, as many do. Nothing about them can be checked until it comes. */
export class EarlyVotes {
  private readonly byBlock = new Map<Checksum256, Set<() => void>>();
  private readonly countByPeer = new Map<string | undefined, number>();
  private count = 0;

  constructor(private readonly clock: Clock) {}

  /** Why one more from this peer would be too many. */
  excessOf(from: string | undefined): string | undefined {
    const count = (this.countByPeer.get(from) ?? 0) + 1;
    if (count <= MAX_EARLY_VOTES_PER_PEER) return undefined;
    return `${count} of its votes wait for unknown blocks, and the limit is ${MAX_EARLY_VOTES_PER_PEER}`;
  }

  /** Resolves when the block has come or the wait is over, and at once if there is no room. */
  waitFor(blockId: Checksum256, from: string | undefined): Promise<void> {
    if (this.count >= MAX_EARLY_VOTES) return Promise.resolve();
    return new Promise((resolve) => {
      const waiting = this.byBlock.get(blockId) ?? new Set();
      const end = (): void => {
        cancelTimer();
        waiting.delete(end);
        if (waiting.size === 0) this.byBlock.delete(blockId);
        this.tally(from, -1);
        resolve();
      };
      const cancelTimer = this.clock.after(MAX_EARLY_VOTE_WAIT_MS, end);
      this.byBlock.set(blockId, waiting.add(end));
      this.tally(from, 1);
    });
  }

  release(blockId: Checksum256): void {
    for (const end of this.byBlock.get(blockId) ?? []) end();
  }

  releaseAll(): void {
    for (const blockId of this.byBlock.keys()) this.release(blockId);
  }

  private tally(from: string | undefined, change: number): void {
    const count = (this.countByPeer.get(from) ?? 0) + change;
    if (count > 0) this.countByPeer.set(from, count);
    else this.countByPeer.delete(from);
    this.count += change;
  }
}
