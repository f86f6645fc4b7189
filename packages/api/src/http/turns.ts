import timers from 'node:timers';

// Taken now, before a test runner's fake timers can replace them.
const nextTick = process.nextTick.bind(process);
const { setImmediate } = timers;

/** How long requests may hold one turn of the event loop, before timers, peers and new connections get theirs. */
const TURN_MS = 25;
/** How long other work may wait for connections to be accepted. */
const MAX_ACCEPTING_MS = 50;

/** Resolves when no promise job is left, which is when a request that waits for nothing has been answered. */
const afterPromises = (): Promise<void> => new Promise((resume) => nextTick(resume));

/**
 * Keeps the event loop's turns short. Node accepts one connection in a turn, so a thousand that come to a busy node
 * would wait for a thousand long turns. While they come, work is put off and the turns are empty.
 */
export class Turns {
  private waiting: (() => void)[] = [];
  private turnStartMs: number | undefined;
  private acceptingSinceMs: number | undefined;
  private hasNewConnection = false;
  private isEndScheduled = false;

  constructor(private readonly elapsedMs = (): number => performance.now()) {}

  noteConnection(): void {
    this.hasNewConnection = true;
    this.acceptingSinceMs ??= this.elapsedMs();
    this.scheduleEnd();
  }

  /** Runs jobs in the order of the calls: at once if this turn has room, or else in a later one. */
  run(job: () => void): void {
    this.scheduleEnd();
    if (this.waiting.length === 0 && this.acceptingSinceMs === undefined && this.hasRoom()) job();
    else this.waiting.push(job);
  }

  /** As `setImmediate`, but not while connections are being accepted. */
  soon(job: () => void): void {
    setImmediate(() => (this.acceptingSinceMs === undefined ? job() : this.run(job)));
  }

  private hasRoom(): boolean {
    const nowMs = this.elapsedMs();
    return nowMs - (this.turnStartMs ??= nowMs) < TURN_MS;
  }

  private scheduleEnd(): void {
    if (this.isEndScheduled) return;
    this.isEndScheduled = true;
    setImmediate(() => void this.endTurn());
  }

  private async endTurn(): Promise<void> {
    const { acceptingSinceMs: sinceMs } = this;
    if (sinceMs !== undefined && !(this.hasNewConnection && this.elapsedMs() - sinceMs < MAX_ACCEPTING_MS))
      this.acceptingSinceMs = undefined;
    this.hasNewConnection = false;
    let count = 0;
    while (this.acceptingSinceMs === undefined && count < this.waiting.length && this.hasRoom()) {
      this.waiting[count++]!();
      await afterPromises();
    }
    if (count > 0) this.waiting = this.waiting.slice(count);
    this.turnStartMs = undefined;
    this.isEndScheduled = false;
    if (this.waiting.length > 0 || this.acceptingSinceMs !== undefined) this.scheduleEnd();
  }
}
