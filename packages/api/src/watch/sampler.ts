import type { Checksum256 } from '@oribi/protocol';

/** Up to this many in a second, all are kept. */
export const UNSAMPLED_PER_SECOND = 64;
/** Beyond that, about this many are. */
const SAMPLED_PER_SECOND = 8;
/** Even if ids are ground to be picked. */
export const MAX_KEPT_PER_SECOND = 128;

/**
 * Thins out a flood of transactions. It picks by id, so nodes under like load keep the same ones, and a transaction's
 * journey can be told across the cluster.
 */
export class Sampler {
  private second = 0;
  private offered = 0;
  private offeredBefore = 0;
  private kept = 0;

  isSampling(nowMs: number): boolean {
    this.advance(nowMs);
    return this.rate > UNSAMPLED_PER_SECOND;
  }

  keeps(id: Checksum256, nowMs: number): boolean {
    this.advance(nowMs);
    this.offered++;
    if (this.kept >= MAX_KEPT_PER_SECOND || !this.picks(id)) return false;
    this.kept++;
    return true;
  }

  /** Whether `id` would be kept at the present rate, or at `rate` if that is higher. */
  picks(id: Checksum256, rate = 0): boolean {
    const perSecond = Math.max(rate, this.rate);
    if (perSecond <= UNSAMPLED_PER_SECOND) return true;
    // One in a power of two, so what is picked at a high rate is picked at every lower one.
    const bits = 32 - Math.clz32(perSecond / SAMPLED_PER_SECOND - 1);
    return parseInt(id.slice(0, 6), 16) % 2 ** bits === 0;
  }

  private get rate(): number {
    return Math.max(this.offered, this.offeredBefore);
  }

  private advance(nowMs: number): void {
    const second = Math.floor(nowMs / 1000);
    if (second === this.second) return;
    this.offeredBefore = second === this.second + 1 ? this.offered : 0;
    this.second = second;
    this.offered = this.kept = 0;
  }
}
