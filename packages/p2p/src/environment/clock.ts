export interface Clock {
  /** The time of day. It may be wrong, and may jump either way, so never measure a time-out with it. */
  nowMs(): number;
  /** Runs `run` once `delayMs` have passed, whatever happens to the time of day. Returns a way to cancel it. */
  after(delayMs: number, run: () => void): () => void;
  /** Runs `run` without delay, but after the I/O that is already waiting. */
  soon(run: () => void): void;
}

/** Node runs a timer at once if its delay is any longer. */
const MAX_TIMER_MS = 2 ** 31 - 1;

export const systemClock: Clock = {
  nowMs: () => Date.now(),
  after(delayMs, run) {
    let timer: NodeJS.Timeout;
    const wait = (leftMs: number): void => {
      timer =
        leftMs > MAX_TIMER_MS
          ? setTimeout(wait, MAX_TIMER_MS, leftMs - MAX_TIMER_MS)
          : setTimeout(run, Math.max(0, Math.ceil(leftMs)));
    };
    wait(delayMs);
    return () => clearTimeout(timer);
  },
  soon: (run) => void setImmediate(run),
};

/** A clock whose time of day is off by `offsetMs()`, which may change. Delays keep their length. */
export function skewed(clock: Clock, offsetMs: () => number): Clock {
  return {
    nowMs: () => clock.nowMs() + offsetMs(),
    after: (delayMs, run) => clock.after(delayMs, run),
    soon: (run) => clock.soon(run),
  };
}
