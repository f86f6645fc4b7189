import type { Progress } from '@oribi/relay/block-log';

const BAR_CHARACTERS = 30;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line on stderr, if that is a terminal. */
export class ProgressBar {
  private readonly isShown = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private drawnMs: number | undefined;

  readonly update = ({ number, done, total }: Progress): void => {
    const nowMs = performance.now();
    if (!this.isShown || nowMs - (this.drawnMs ?? -Infinity) < REDRAW_MS) return;
    this.drawnMs = nowMs;
    const share = Math.min(1, done / total);
    const bar = '█'.repeat(share * BAR_CHARACTERS).padEnd(BAR_CHARACTERS, '░');
    process.stderr.write(`${CLEAR_LINE}${total > 0 ? `${bar} ${Math.floor(share * 100)}%  ` : ''}block ${number}`);
  };

  clear(): void {
    if (this.drawnMs !== undefined) process.stderr.write(CLEAR_LINE);
    this.drawnMs = undefined;
  }
}
