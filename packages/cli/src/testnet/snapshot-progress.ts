import type { SnapshotProgress } from '@oribi/relay/snapshot';
import type { ProgressBar } from './progress-bar.ts';

const LINE_EVERY_MS = 5000;
/** Before this, the rate is mostly that of starting up. */
const FIRST_ESTIMATE_MS = 1000;

export function timeLeft(share: number, elapsedMs: number): string {
  const seconds = Math.ceil((elapsedMs * (1 - share)) / share / 1000);
  return `about ${seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
}

/** Draws the bar in a terminal. Anywhere else it gives `tell` a line now and then. */
export function snapshotProgress(bar: ProgressBar, tell: (text: string) => void): (progress: SnapshotProgress) => void {
  let startMs: number | undefined;
  let nextLineMs = FIRST_ESTIMATE_MS;
  return ({ stage, share }) => {
    const elapsedMs = performance.now() - (startMs ??= performance.now());
    const label = `${stage} the snapshot${share && elapsedMs >= FIRST_ESTIMATE_MS ? `, ${timeLeft(share, elapsedMs)}` : ''}`;
    if (bar.isShown) return bar.draw(share, label);
    if (elapsedMs < nextLineMs) return;
    nextLineMs = elapsedMs + LINE_EVERY_MS;
    tell(share === undefined ? label : `${label} (${Math.floor(share * 100)}%)`);
  };
}
