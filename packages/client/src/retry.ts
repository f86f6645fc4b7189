import type { HttpAnswer } from './http.ts';

const MAX_RETRIES = 4;
const FIRST_WAIT_MS = 250;
/** A gateway that asks for longer is down as far as a caller who waits is concerned. */
export const MAX_RETRY_AFTER_SEC = 30;

/** Too many requests, and a gateway's three ways to say that the node behind it gave no answer. */
const PASSING_STATUSES = [429, 502, 503, 504];

/** `Retry-After` is a number of seconds or a date. Anything else counts as absent. */
export function retryAfterSec({ headers }: HttpAnswer): number | undefined {
  const retryAfter = headers['retry-after'] ?? '';
  if (/^\d+(\.\d+)?$/.test(retryAfter)) return Number(retryAfter);
  const dateMs = retryAfter.endsWith('GMT') ? Date.parse(retryAfter) : NaN;
  return Number.isNaN(dateMs) ? undefined : Math.max(0, Math.ceil((dateMs - Date.now()) / 1000));
}

/** How long to wait before asking again, or nothing if this answer is the last. */
export function retryWaitMs(answer: HttpAnswer, retriesMade: number): number | undefined {
  if (!PASSING_STATUSES.includes(answer.status) || retriesMade >= MAX_RETRIES) return undefined;
  const askedSec = retryAfterSec(answer);
  if (askedSec !== undefined) return askedSec <= MAX_RETRY_AFTER_SEC ? askedSec * 1000 : undefined;
  // The spread keeps clients that were turned away together from coming back together.
  return Math.round(FIRST_WAIT_MS * 2 ** retriesMade * (1 + Math.random() / 4));
}
