import type { Store, StoreEntry } from './store.ts';

/**
 * Writes to a store in order, one batch at a time, and reads as if all were written. Whatever is staged between two
 * turns of the event loop goes into one batch, so a block's changes are never split. After one failure it writes no more.
 *
 * Every batch is durable, since each builds on those before it and a store may lose any that is not. Under load that
 * costs little: all that is staged during one sync shares the next.
 */
export class WriteQueue {
  /** Staged or being written. */
  unwrittenBytes = 0;
  private staged = new Map<string, Uint8Array | undefined>();
  private stagedBytes = 0;
  private writing = new Map<string, Uint8Array | undefined>();
  private next: Promise<void> | undefined;
  private isHeld = false;
  private last: Promise<void> = Promise.resolve();

  constructor(readonly store: Store) {}

  get(key: string): Uint8Array | undefined {
    if (this.staged.has(key)) return this.staged.get(key);
    return this.writing.has(key) ? this.writing.get(key) : this.store.get(key);
  }

  /** Sees everything that was flushed before the call. */
  async *scan(from: string, to: string): AsyncIterable<readonly StoreEntry[]> {
    await this.last;
    yield* this.store.scan(from, to);
  }

  /** Undefined deletes the key. */
  stage(key: string, value: Uint8Array | undefined): void {
    const sizeBytes = key.length + (value?.length ?? 0);
    this.staged.set(key, value);
    this.stagedBytes += sizeBytes;
    this.unwrittenBytes += sizeBytes;
  }

  /** Resolves when all that was ever staged would survive a power cut. */
  flush(): Promise<void> {
    if (this.isHeld) return this.last;
    return (this.next ??= this.last = this.last.then(() => this.writeStaged()));
  }

  /** Writes all that `work` stages as one batch, or nothing if it fails. A flush meanwhile promises nothing. */
  async inOneBatch(work: () => Promise<void>): Promise<void> {
    this.isHeld = true;
    await work();
    this.isHeld = false;
    await this.flush();
  }

  idle(): Promise<void> {
    return this.last;
  }

  private async writeStaged(): Promise<void> {
    const { stagedBytes } = this;
    this.writing = this.staged;
    this.staged = new Map();
    this.stagedBytes = 0;
    this.next = undefined;
    await this.store.write(this.writing, true);
    this.writing = new Map();
    this.unwrittenBytes -= stagedBytes;
  }
}
