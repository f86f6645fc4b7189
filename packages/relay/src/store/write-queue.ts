import type { Store, StoreEntry } from './store.ts';

/**
 * Writes to a store in order, one batch at a time, and reads as if all were written. Whatever is staged between two
 * turns of the event loop goes into one batch, so a block's changes are never split. After one failure it writes no more.
 */
export class WriteQueue {
  /** Staged or being written. */
  unwrittenBytes = 0;
  private staged = new Map<string, Uint8Array | undefined>();
  private stagedBytes = 0;
  private writing = new Map<string, Uint8Array | undefined>();
  private next: { done: Promise<void>; isDurable: boolean } | undefined;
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

  /** Resolves when all that is staged has been written. */
  flush(isDurable: boolean): Promise<void> {
    if (!this.next) this.next = { done: (this.last = this.last.then(() => this.writeStaged())), isDurable };
    this.next.isDurable ||= isDurable;
    return this.next.done;
  }

  idle(): Promise<void> {
    return this.last;
  }

  private async writeStaged(): Promise<void> {
    const { stagedBytes } = this;
    const { isDurable } = this.next!;
    this.writing = this.staged;
    this.staged = new Map();
    this.stagedBytes = 0;
    this.next = undefined;
    await this.store.write(this.writing, isDurable);
    this.writing = new Map();
    this.unwrittenBytes -= stagedBytes;
  }
}
