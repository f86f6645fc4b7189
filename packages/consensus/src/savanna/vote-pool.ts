import type { Checksum256 } from '@oribi/protocol';
import type { HeaderState } from '../header-state.ts';
import { claimOf, compareClaims, type QuorumCertificate } from './certificate.ts';
import { latestClaim } from './core.ts';
import type { SavannaHeaderState } from './digests.ts';
import { refAt } from './next-state.ts';
import { Tally } from './tally.ts';
import { takesVotes } from './vote.ts';

/** The votes for a node's reversible blocks: at most one for each block and finalizer. */
export class VotePool {
  private readonly tallies = new Map<Checksum256, Tally>();

  tallyOf(block: SavannaHeaderState): Tally {
    if (!this.tallies.has(block.id)) this.tallies.set(block.id, new Tally(block));
    return this.tallies.get(block.id)!;
  }

  /** What a child of `parent` should carry: the latest certificate on its branch, if that says more than the parent. */
  certificateAfter(parent: HeaderState): QuorumCertificate | undefined {
    if (!takesVotes(parent)) return undefined;
    const claim = latestClaim(parent.savanna.core);
    for (let number = parent.number; number >= claim.blockNumber; number--) {
      const certificate = this.tallies.get(refAt(parent, number).id)?.certificate();
      if (certificate) return compareClaims(claimOf(certificate), claim) > 0 ? certificate : undefined;
    }
    return undefined;
  }

  forgetUpTo(blockNumber: number): void {
    for (const [id, tally] of this.tallies) if (tally.blockNumber <= blockNumber) this.tallies.delete(id);
  }
}
