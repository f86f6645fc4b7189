import { drawExplanation, type Explanation } from '@oribi/auth';
import { NodeRefusal } from '@oribi/client';
import { messageOf } from '@oribi/protocol';
import { note, type Part, styled, wrapped } from './terminal.ts';

const oneLine = (text: string): string => text.trim().replace(/\n\s*/g, ' ');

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

function reportRefusal({ code, name, message, details, explanation, hints }: NodeRefusal, verbose: boolean): void {
  note(styled('red', `Error ${code}: `), oneLine(message), styled('dim', ` (${oneLine(name)})`));
  if (verbose) for (const detail of details.slice(1)) note('  ', oneLine(detail));
  if (explanation) for (const line of ['', ...linesOf(explanation)]) note(...coloured(line, explanation));
  if (explanation && hints.length > 0) note();
  for (const hint of hints) note(styled('yellow', 'hint: '), hint);
  if (name === 'tx_duplicate') note(styled('yellow', 'hint: '), 'to send the same thing again on purpose, add -f');
}

/** One line that names the cause, and under it whatever the node explained. */
export function reportFailure(error: unknown, verbose: boolean): void {
  if (error instanceof NodeRefusal) return reportRefusal(error, verbose);
  note(styled('red', 'Error: '), oneLine(messageOf(error)));
  if (verbose && error instanceof Error && error.stack) note(styled('dim', error.stack));
}
