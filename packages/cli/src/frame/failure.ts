import { messageOf } from '@oribi/protocol';
import { NodeRefusal } from '../api/refusal.ts';
import { note, styled } from './terminal.ts';

const oneLine = (text: string): string => text.trim().replace(/\n\s*/g, ' ');

function reportRefusal({ code, name, message, details, explanation, hints }: NodeRefusal, verbose: boolean): void {
  note(styled('red', `Error ${code}: `), oneLine(message), styled('dim', ` (${oneLine(name)})`));
  if (verbose) for (const detail of details.slice(1)) note('  ', oneLine(detail));
  if (explanation) note(oneLine(explanation.summary));
  for (const hint of hints) note(styled('yellow', 'hint: '), hint);
}

/** One line that names the cause, and under it whatever the node explained. */
export function reportFailure(error: unknown, verbose: boolean): void {
  if (error instanceof NodeRefusal) return reportRefusal(error, verbose);
  note(styled('red', 'Error: '), oneLine(messageOf(error)));
  if (verbose && error instanceof Error && error.stack) note(styled('dim', error.stack));
}
