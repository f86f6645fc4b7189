import timers from 'node:timers';
import type { Clock } from './clock.ts';
import { TimerQueue } from './timer-queue.ts';

// Taken now, before a test runner's fake timers can replace them.
const nextTick = process.nextTick.bind(process);
const { setImmediate } = timers;

/** Real timers and I/O get a turn this often, so that a test's time-out or Ctrl-C can end a long run. */
const STEPS_PER_EVENT_LOOP_TURN = 4096;

interface Waiter {
  readonly condition: () => boolean;
  readonly deadlineMs: number;
  readonly resolve: (isMet: boolean) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * A clock that moves only when asked. Timers run one at a time, by due time and then in the order they were set, and
 * every promise chain settles before the next one runs. Several callers may move it at once.
 *
 * @example
 * const clock = new VirtualClock(Date.UTC(2030, 0));
 * const isFinal = await clock.runUntil(() => node.irreversible().number >= 100, 60_000);
 */
export class VirtualClock implements Clock {
  private readonly timers = new TimerQueue();
  private readonly waiters = new Set<Waiter>();
  private elapsedMs = 0;
  private isRunning = false;

  constructor(private startMs: number) {}

  nowMs(): number {
    return this.startMs + this.elapsedMs;
  }

  after(delayMs: number, run: () => void): () => void {
    const timer = this.timers.add(this.elapsedMs + (delayMs > 0 ? Math.ceil(delayMs) : 0), run);
    return () => (timer.run = undefined);
  }

  soon(run: () => void): void {
    this.timers.add(this.elapsedMs, run);
  }

  /** Sets the time of day forward, or back, at once. No timer runs, and each keeps the delay that it has left. */
  jump(deltaMs: number): void {
    this.startMs += deltaMs;
  }

  /** Runs all that falls due in the next `durationMs`. */
  async advance(durationMs: number): Promise<void> {
    await this.runUntil(() => false, durationMs);
  }

  /** Runs timers until `condition` holds (true) or `limitMs` have passed (false). Rejects if a timer throws. */
  runUntil(condition: () => boolean, limitMs: number): Promise<boolean> {
    return new Promise((resolve, reject) => {
      if (!(limitMs >= 0 && limitMs < Infinity)) throw new RangeError(`a clock cannot run for ${limitMs} ms`);
      this.waiters.add({ condition, deadlineMs: this.elapsedMs + limitMs, resolve, reject });
      if (!this.isRunning) void this.run();
    });
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    // Asked for from within a promise job, a tick comes only when no promise job is left.
    await Promise.resolve();
    for (let steps = 1; this.waiters.size > 0; steps++) {
      await new Promise<void>((resume) => (steps % STEPS_PER_EVENT_LOOP_TURN ? nextTick : setImmediate)(resume));
      try {
        this.step();
      } catch (error) {
        for (const waiter of this.waiters) waiter.reject(error);
        this.waiters.clear();
      }
    }
    this.isRunning = false;
  }

  /** Releases one waiter or runs one timer, so that whatever follows from it happens before time moves on. */
  private step(): void {
    let first: Waiter | undefined;
    for (const waiter of this.waiters) {
      if (waiter.condition()) return this.release(waiter, true);
      if (!first || waiter.deadlineMs < first.deadlineMs) first = waiter;
    }
    if (!first) return;
    const timer = this.timers.takeDue(first.deadlineMs);
    this.elapsedMs = timer?.dueMs ?? first.deadlineMs;
    if (timer) timer.run?.();
    else this.release(first, false);
  }

  private release(waiter: Waiter, isMet: boolean): void {
    this.waiters.delete(waiter);
    waiter.resolve(isMet);
  }
}
