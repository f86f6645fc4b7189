import type { LogEntry } from '@oribi/cluster/logs';
import { type Part, type Style, styled } from '../frame/terminal.ts';
import { oneLine, timeOfDay } from './words.ts';

const LEVEL_STYLES: Record<string, Style> = { debug: 'dim', warn: 'yellow', error: 'red' };

/** A node's log entry as a person reads it. */
export function readableEntry({ time, level, name, msg, ...fields }: LogEntry): Part[] {
  const show = (value: unknown): string =>
    typeof value === 'string' && /^[\w.:/@-]+$/.test(value) ? value : JSON.stringify(value);
  return [
    styled('dim', `${timeOfDay(new Date(time))} `),
    styled(LEVEL_STYLES[level] ?? 'green', level.padEnd(5)),
    ` ${name}  ${oneLine(msg)}`,
    ...Object.entries(fields).flatMap(([field, value]) => [styled('dim', `  ${field}=`), show(value)]),
  ];
}
