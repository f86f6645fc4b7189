// Times as nodeos reads them: fc::time_point::from_iso_string, which leaves most of the work to Boost.
import { quoted, refuse } from '../error.ts';
import { SLOT_MS, slotToMs } from '../time.ts';
import { toText } from './values.ts';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const EARLIEST_YEAR = 1400;
const MAX_UINT16 = 0xffff;
/** Boost looks no further into a fraction than its microseconds. */
const FRACTION_DIGITS = 6;
const COMPACT = /^(\d{4})(\d\d)(\d\d)T(\d\d)(?:(\d\d)(?:(\d\d)(?:[.,](\d+))?)?)?$/;
const DELIMITED = /^(\d{4}-[^T]*)T(.+)$/;

function refuseTime(text: string): never {
  const advice = /(Z|\+\d\d:?\d\d)$/.test(text) ? ', which is UTC and has no zone' : '';
  refuse('parse_error_exception', `${quoted(text)} is not a time as nodeos reads one: "2018-06-01T12:00:00"${advice}`);
}

/** The year, month, day, hours, minutes, seconds and fraction, as far as they are given. */
function partsOf(text: string): (string | undefined)[] {
  const [, date, clock] = DELIMITED.exec(text) ?? [];
  if (date === undefined || clock === undefined) return COMPACT.exec(text)?.slice(1) ?? [];
  const [year, month, day] = date.match(/[^,\-. /]+/g)!;
  return [year, month, day, ...(clock.match(/[^-:,.]+/g) ?? [])];
}

const countIn = (part: string | undefined): number => (/^\+?\d{1,9}$/.test(part ?? '') ? Number(part) : NaN);

function monthIn(part = ''): number {
  const name = part.toLowerCase();
  return MONTHS.findIndex((month) => name === month || name === month.slice(0, 3)) + 1 || countIn(part);
}

/** The date must exist, but the time of day is a mere duration, so 25:00 is one o'clock on the next day. */
export function toTimeSec(value: unknown): number {
  const text = toText(value);
  const [year, month, day, hours, minutes = '0', seconds = '0', fraction = '0'] = partsOf(text);
  const date = new Date(Date.UTC(countIn(year), monthIn(month) - 1, countIn(day)));
  const isDate =
    countIn(year) >= EARLIEST_YEAR && date.getUTCMonth() + 1 === monthIn(month) && date.getUTCDate() === countIn(day);
  const isClock =
    countIn(hours) >= 0 &&
    Math.max(countIn(minutes), countIn(seconds)) <= MAX_UINT16 &&
    countIn(fraction.slice(0, FRACTION_DIGITS)) >= 0;
  if (!isDate || !isClock) refuseTime(text);
  const clockSec = 3600 * countIn(hours) + 60 * countIn(minutes) + countIn(seconds);
  return (date.getTime() / 1000 + (text.includes('T-') ? -clockSec : clockSec)) >>> 0;
}

/**
 * The seconds wrap around at 32 bits here too. nodeos puts a 1 in place of the point and takes 1000 off, which is
 * right for up to three decimals; a fourth moves the time by 9 seconds or more.
 */
export function toTimeMs(value: unknown): bigint {
  const wholeMs = 1000n * BigInt(toTimeSec(value));
  const text = toText(value);
  if (!text.includes('.')) return wholeMs;
  const decimals = text.slice(text.indexOf('.') + 1);
  return /^\d{0,18}$/.test(decimals) ? wholeMs + BigInt(`1${decimals.padEnd(3, '0')}`) - 1000n : refuseTime(text);
}

export function toSlot(value: unknown): number {
  const sinceEpochMs = BigInt.asUintN(64, toTimeMs(value) - BigInt(slotToMs(0)));
  return Number(BigInt.asUintN(32, sinceEpochMs / BigInt(SLOT_MS)));
}
