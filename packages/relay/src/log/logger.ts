import type { Logger } from '@oribi/p2p/environment';
import { printable } from '@oribi/protocol';
import { pino } from 'pino';

export type LogLevel = 'debug' | 'info' | 'warn' | 'error' | 'silent';

/** Gives `write` one line of JSON for each entry. Whatever could steer a terminal is escaped in it. */
export function createLogger(name: string, level: LogLevel, write: (line: string) => void): Logger {
  return pino(
    { level, base: { name }, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
    { write: (line) => write(printable(line)) },
  );
}
