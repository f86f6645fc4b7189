import type { EventsAnswer } from '@oribi/api';
import { post } from './request.ts';

/** The events of the node at one origin, read by cursor. */
export class Feed {
  /** The latest answer, which outlasts the node. */
  latest: EventsAnswer | undefined;
  isAnswering = false;
  /** Transactions checked in a second, smoothed. */
  rate = 0;
  private readAtMs = 0;

  constructor(readonly origin: string) {}

  async read(): Promise<EventsAnswer | undefined> {
    try {
      const answer = await post<EventsAnswer>(`${this.origin}/v1/oribi/get_events`, { cursor: this.latest?.cursor });
      this.measureRate(answer);
      this.latest = answer;
      this.isAnswering = true;
      return answer;
    } catch {
      this.isAnswering = false;
      this.rate = 0;
      return undefined;
    }
  }

  private measureRate({ checked_count: count }: EventsAnswer): void {
    const nowMs = performance.now();
    const added = Math.max(0, count - (this.latest?.checked_count ?? count));
    this.rate = (this.rate + (1000 * added) / (nowMs - this.readAtMs)) / 2;
    this.readAtMs = nowMs;
  }
}

/** The page may know a node of this machine by another host name than its peers do. */
export function samePort({ origin }: Feed, url: string | undefined): boolean {
  return url !== undefined && URL.canParse(url) && new URL(url).port === new URL(origin).port;
}
