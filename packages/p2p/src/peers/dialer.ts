import type { Context } from '../context.ts';
import { type GoAway, isRefusal } from '../wire/go-away.ts';
import type { NodeId } from '../wire/messages.ts';
import { type Backoff, backoffMs } from './backoff.ts';

/** Quick at first, since the nodes of a cluster start together and some must dial before the others listen. */
const AFTER_MISHAP: Backoff = { firstMs: 40, factor: 1.5, maxMs: 2000 };
const AFTER_REFUSAL: Backoff = { firstMs: 2000, factor: 2, maxMs: 30_000 };
/** A handshake alone does not reset the back-off, or a peer that drops us at once would be dialed in a tight loop. */
const STEADY_TICKS = 4;

/** One configured URL: who answered there, why it last failed, and when to try it again. */
export class Dialer {
  /** The node that last answered here. While we are connected to it, by whatever way, there is no need to dial. */
  known: { readonly nodeId: NodeId; readonly name: string } | undefined;
  lastGoAway: GoAway | undefined;
  /** From dialing until that connection closes. */
  isLinked = false;
  private mishaps = 0;
  private refusals = 0;
  private cancelRetry: (() => void) | undefined;

  constructor(
    readonly url: string,
    private readonly context: Context,
    private readonly dial: (dialer: Dialer) => void,
  ) {}

  get hasBeenHeard(): boolean {
    return this.known !== undefined || this.lastGoAway !== undefined;
  }

  retryAfter(reason: GoAway, lastedTicks: number): void {
    const { clock, random } = this.context;
    if (lastedTicks >= STEADY_TICKS) this.mishaps = this.refusals = 0;
    const waitMs = isRefusal(reason)
      ? backoffMs(AFTER_REFUSAL, this.refusals++)
      : backoffMs(AFTER_MISHAP, this.mishaps++);
    this.lastGoAway = reason;
    this.stop();
    this.cancelRetry = clock.after((waitMs * (1 + random())) / 2, () => this.dial(this));
  }

  stop(): void {
    this.cancelRetry?.();
  }
}
