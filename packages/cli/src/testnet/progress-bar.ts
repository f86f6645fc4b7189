import type { Progress } from '@oribi/relay/block-log';

const BAR_CHARACTERS = 30;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line on stderr, if that is a terminal. */
export class ProgressBar {
  readonly isShown = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private drawnMs: number | undefined;

  readonly update = ({ number, done, total }: Progress): void =>
    this.draw(total > 0 ? Math.min(1, done / total) : undefined, `block ${number}`);

  /** `share` is undefined if the whole is not known. */
  draw(share: number | undefined, label: string): void {
    const nowMs = performance.now();
    if (!this.isShown || nowMs - (this.drawnMs ?? -Infinity) < REDRAW_MS) return;
    this.drawnMs = nowMs;
    const bar = '█'.repeat((share ?? 0) * BAR_CHARACTERS).padEnd(BAR_CHARACTERS, '░');
    process.stderr.write(`${CLEAR_LINE}${share === undefined ? '' : `${bar} ${Math.floor(share * 100)}%  `}${label}`);
  }

  clear(): void {
    if (this.drawnMs !== undefined) process.stderr.write(CLEAR_LINE);
    this.drawnMs = undefined;
  }
}
