import { drawExplanation, type Explanation, withoutExplanation } from '@oribi/auth';
import { NodeRefusal } from '@oribi/client';
import { abridged, MAX_SHOWN_CONSOLE, messageOf } from '@oribi/protocol';
import { withFixOnNode } from './on-node.ts';
import { note, type Part, styled, wrapped } from './terminal.ts';

const oneLine = (text: string): string =>
  abridged(text, { characters: MAX_SHOWN_CONSOLE.characters }).trim().replace(/\n\s*/g, ' ');

/** Another node's explanation may have any shape, and must not hide the refusal. */
function linesOf(explanation: Explanation): string[] {
  try {
    // The tree and the command are indented, and must stay whole.
    const lines = drawExplanation(explanation).split('\n');
    return lines.flatMap((line) => (line.startsWith(' ') ? line : wrapped(line)));
  } catch {
    return [];
  }
}

function coloured(line: string, { cause, fix }: Explanation): Part[] {
  if (line.startsWith(`${cause}:`)) return [styled('bold', cause), line.slice(cause.length)];
  if (line.trim() === fix?.command) return [styled('cyan', line)];
  return line
    .split(/([✓✗])/)
    .map((part) => (part === '✓' ? styled('green', part) : part === '✗' ? styled('red', part) : part));
}

/** Draws it on stderr, with its fix for the node at `url`. */
export function noteExplanation(given: Explanation, url: string): void {
  const explanation = withFixOnNode(url, given);
  for (const line of ['', ...linesOf(explanation)]) note(...coloured(line, explanation));
}

function reportRefusal(refusal: NodeRefusal, url: string, verbose: boolean): void {
  const { code, name, details, hints, explanation } = refusal;
  const drawn = explanation ? linesOf(explanation) : [];
  // What is drawn below is not said twice.
  const message = explanation && drawn.length ? withoutExplanation(refusal.message, explanation) : refusal.message;
  const isDrawn = (detail: string): boolean => drawn.length > 0 && detail.startsWith(`${explanation?.cause}: `);
  note(styled('red', `Error ${code}: `), oneLine(message), styled('dim', ` (${oneLine(name)})`));
  if (verbose) for (const detail of details.slice(1)) if (!isDrawn(detail)) note('  ', oneLine(detail));
  if (explanation) noteExplanation(explanation, url);
  if (explanation && hints.length > 0) note();
  for (const hint of hints) note(styled('yellow', 'hint: '), hint);
  if (name === 'tx_duplicate') note(styled('yellow', 'hint: '), 'to send the same thing again on purpose, add -f');
}

/** One line that names the cause, and under it whatever the node explained. */
export function reportFailure(error: unknown, url: string, verbose: boolean): void {
  if (error instanceof NodeRefusal) return reportRefusal(error, url, verbose);
  note(styled('red', 'Error: '), oneLine(messageOf(error)));
  if (verbose && error instanceof Error && error.stack) note(styled('dim', error.stack));
}
