export interface Restorable {
  restore(key: string, value: unknown): void;
}

/** The way to try something on the state: checkpoint, then commit or revert. Checkpoints nest. */
export class Journal {
  /** Flat triples of tree, key and earlier value, so that a write allocates nothing. */
  private readonly entries: unknown[] = [];
  private readonly checkpoints: number[] = [];

  get isRecording(): boolean {
    return this.checkpoints.length > 0;
  }

  record(tree: Restorable, key: string, earlier: unknown): void {
    this.entries.push(tree, key, earlier);
  }

  checkpoint(): void {
    this.checkpoints.push(this.entries.length);
  }

  commit(): void {
    this.checkpoints.pop();
    if (!this.isRecording) this.entries.length = 0;
  }

  revert(): void {
    const { entries } = this;
    const start = this.checkpoints.pop()!;
    for (let at = entries.length - 3; at >= start; at -= 3) {
      (entries[at] as Restorable).restore(entries[at + 1] as string, entries[at + 2]);
    }
    entries.length = start;
  }
}
