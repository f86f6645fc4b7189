import type { Logger } from '../environment/logger.ts';
import { TICK_MS } from '../limits.ts';
import { type GoAway, goAwayText, isRefusal } from '../wire/go-away.ts';

const REPEAT_AFTER_TICKS = 60_000 / TICK_MS;
const MAX_WARNINGS_PER_PERIOD = 100;

/** Says why connections end, without letting a node that retries, or a flood of strangers, fill the log. */
export class GoAwayLog {
  private readonly warned = new Set<string>();
  private ticks = 0;

  constructor(private readonly log: Logger) {}

  tick(): void {
    if (++this.ticks % REPEAT_AFTER_TICKS === 0) this.warned.clear();
  }

  report(peer: string | undefined, address: string, goAway: GoAway, wasConnected: boolean): void {
    const fields = { peer, address, reason: goAwayText(goAway) };
    const isGrave = isRefusal(goAway) || goAway.cause === 'full' || goAway.cause === 'too_slow';
    if (isGrave && this.isNews(`${peer} ${fields.reason}`)) {
      this.log.warn(fields, wasConnected ? 'a peer was dropped' : 'a connection was refused');
    } else if (wasConnected && !isGrave) this.log.info(fields, 'a peer left');
    else this.log.debug(fields, 'a connection closed');
  }

  private isNews(warning: string): boolean {
    if (this.warned.has(warning) || this.warned.size >= MAX_WARNINGS_PER_PERIOD) return false;
    this.warned.add(warning);
    return true;
  }
}
