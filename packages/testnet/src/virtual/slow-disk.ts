import type { Clock, Random } from '@oribi/p2p/environment';
import type { MemoryStore, Store } from '@oribi/relay';

/** One life's view of a store in memory. A write lands after a while, and is acknowledged a while after that. */
export class SlowDisk implements Store {
  maxLatencyMs = 0;
  private isDead = false;
  private readonly waits = new Set<() => void>();

  constructor(
    private readonly memory: MemoryStore,
    private readonly clock: Clock,
    private readonly random: Random,
  ) {}

  readonly get: Store['get'] = (key) => this.memory.get(key);
  readonly scan: Store['scan'] = (from, to) => this.memory.scan(from, to);
  readonly close: Store['close'] = () => this.memory.close();

  readonly write: Store['write'] = async (changes, isDurable) => {
    if (this.maxLatencyMs === 0 && !this.isDead) return this.memory.write(changes, isDurable);
    await this.halfOfAWrite();
    await this.memory.write(changes, isDurable);
    await this.halfOfAWrite();
  };

  /** Ends all waiting, so that a node can stop while the clock stands still. */
  hurry(): void {
    this.maxLatencyMs = 0;
    if (!this.isDead) for (const end of this.waits) end();
  }

  /** No write that is under way, or comes later, is ever answered. */
  cutPower(): void {
    this.isDead = true;
  }

  private halfOfAWrite(): Promise<void> {
    return new Promise((resume) => {
      const end = (): void => {
        this.waits.delete(end);
        if (!this.isDead) resume();
      };
      if (this.maxLatencyMs === 0) return end();
      this.waits.add(end);
      this.clock.after((this.random() * this.maxLatencyMs) / 2, end);
    });
  }
}
