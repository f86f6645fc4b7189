import { quoted, refuse } from './error.ts';

/** A block's timestamp: half seconds since the start of 2000. */
export type Slot = number;

export const SLOT_MS = 500;
const SLOT_EPOCH_MS = 946_684_800_000;

export const slotToMs = (slot: Slot): number => slot * SLOT_MS + SLOT_EPOCH_MS;
/** The last slot whose time is not after `timeMs`. */
export const slotAt = (timeMs: number): Slot => Math.floor((timeMs - SLOT_EPOCH_MS) / SLOT_MS);

/** "2018-06-01T12:00:00.000": always UTC, and with no zone, as nodeos writes it. */
export const formatTimeMs = (timeMs: number): string => new Date(timeMs).toISOString().slice(0, -1);
export const formatTimeSec = (timeSec: number): string => formatTimeMs(timeSec * 1000).slice(0, -4);
export const formatSlot = (slot: Slot): string => formatTimeMs(slotToMs(slot));

export function parseTimeMs(value: unknown): number {
  const match =
    typeof value === 'string' ? /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(\.\d{1,6})?Z?$/.exec(value.replace(' ', 'T')) : null;
  const timeMs = match ? Date.parse(`${match[1]}${match[2] ?? ''}Z`) : NaN;
  // The round trip catches a day that the month does not have, which Date.parse carries over.
  if (match && !Number.isNaN(timeMs) && formatTimeMs(timeMs).startsWith(match[1]!)) return timeMs;
  refuse('parse_error_exception', `${quoted(value)} is not a UTC time, such as "2018-06-01T12:00:00.000"`);
}

export const parseTimeSec = (value: unknown): number => Math.floor(parseTimeMs(value) / 1000);
