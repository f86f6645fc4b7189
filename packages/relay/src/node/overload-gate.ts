import type { Clock } from '@oribi/p2p/environment';
import { ChainError } from '@oribi/protocol';

/** Long enough for two blocks to make room. */
const MAX_OVERLOAD_WAIT_MS = 1200;
const POLL_MS = 10;

/** The node did not take a transaction, for now, through no fault of the sender's. */
export class OverloadError extends ChainError {
  constructor(reason: string) {
    super('tx_resource_exhaustion', `the node is overloaded, since ${reason}: send again in a moment`);
  }
}

/**
 * Holds clients back while the node is overloaded, which slows one that sends as fast as it can to the chain's pace.
 * If the overload lasts, those that wait are refused, and so are newcomers, at once, until it ends.
 */
export class OverloadGate {
  private opening: Promise<void> | undefined;
  private isShedding = false;

  constructor(
    private readonly clock: Clock,
    private readonly whyOverloaded: () => string | undefined,
    /** Refuses the clients that were let in before the overload, and still wait. */
    private readonly refuseWaiting: (error: OverloadError) => void,
  ) {}

  /** Undefined while it is open. All clients wait on the one promise, so they go on in the order in which they came. */
  wait(): Promise<void> | undefined {
    if (this.opening) return this.opening;
    const reason = this.whyOverloaded();
    if (reason === undefined) return undefined;
    if (this.isShedding) throw new OverloadError(reason);
    return this.watch();
  }

  /** Call it when an overload may have begun, so that its time counts from now. */
  notice(): void {
    if (!this.opening && !this.isShedding && this.whyOverloaded() !== undefined) void this.watch();
  }

  private watch(): Promise<void> {
    const opening = new Promise<void>((open, shut) => {
      let isOverdue = false;
      const cancel = this.clock.after(MAX_OVERLOAD_WAIT_MS, () => (isOverdue = true));
      const poll = (): void => {
        const reason = this.whyOverloaded();
        if (reason === undefined) {
          cancel();
          this.opening = undefined;
          this.isShedding = false;
          return open();
        }
        if (isOverdue && !this.isShedding) {
          const error = new OverloadError(reason);
          this.opening = undefined;
          this.isShedding = true;
          this.refuseWaiting(error);
          shut(error);
        }
        this.clock.after(POLL_MS, poll);
      };
      this.clock.after(POLL_MS, poll);
    });
    // Perhaps nobody waits.
    opening.catch(() => undefined);
    return (this.opening = opening);
  }
}
