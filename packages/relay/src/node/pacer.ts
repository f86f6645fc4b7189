import type { Clock } from '@oribi/p2p/environment';
import { MIB } from '@oribi/protocol';

const SLICE_BYTES = 4 * MIB;

/**
 * Runs jobs in order: at once, until they have unpacked a slice, and then in later turns. A peer's batch may unpack to
 * thousands of times its size, and meanwhile slots must be kept and what was unpacked must be let go.
 */
export class Pacer {
  private spentBytes = 0;
  private waiting: (() => void)[] = [];

  constructor(private readonly clock: Clock) {}

  spend(sizeBytes: number): void {
    this.spentBytes += sizeBytes;
  }

  run<Result>(job: () => Promise<Result>): Promise<Result> {
    if (this.waiting.length === 0 && this.spentBytes < SLICE_BYTES) return job();
    if (this.waiting.length === 0) this.clock.soon(() => this.resume());
    return new Promise((resolve) => this.waiting.push(() => resolve(job())));
  }

  private resume(): void {
    this.spentBytes = 0;
    let count = 0;
    while (count < this.waiting.length && this.spentBytes < SLICE_BYTES) this.waiting[count++]!();
    this.waiting = this.waiting.slice(count);
    if (this.waiting.length > 0) this.clock.soon(() => this.resume());
  }
}
