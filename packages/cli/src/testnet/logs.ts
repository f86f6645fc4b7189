import { setTimeout as sleep } from 'node:timers/promises';
import { type LogEntry, LogReader } from '@oribi/cluster/logs';
import { print } from '../frame/terminal.ts';
import { type ControlFlags, namesIn, supervisorOf } from './control.ts';
import { readableEntry } from './log-lines.ts';

const FOLLOW_INTERVAL_MS = 200;

interface LogFlags extends ControlFlags {
  readonly follow?: boolean;
  readonly lines: number;
  readonly json?: boolean;
}

export async function showLogs(flags: LogFlags, words: string[]): Promise<void> {
  const { dataDir, follow, lines, json } = flags;
  // Only a running testnet can say whether the node at -u is its own.
  if (flags.typed.includes('url')) await supervisorOf(flags);
  const reader = new LogReader(dataDir, namesIn(words));
  const show = (entry: LogEntry): void => (json ? print(JSON.stringify(entry)) : print(...readableEntry(entry)));
  const earlier = reader.readNew();
  earlier.slice(Math.max(0, earlier.length - lines)).forEach(show);
  while (follow && process.stdout.writable) {
    await sleep(FOLLOW_INTERVAL_MS);
    reader.readNew().forEach(show);
  }
}
