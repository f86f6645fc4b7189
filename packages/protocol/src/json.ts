import { JsonParser } from './json-parser.ts';
import { MAX_JSON_NESTING } from './limits.ts';

const MAX_PLAIN_INTEGER = 0xffff_ffffn;

/** nodeos writes a 64-bit integer as a number while it fits 32 bits either way, and beyond that in quotes. */
export function int64ToJson(value: bigint): number | string {
  return value > MAX_PLAIN_INTEGER || value < -MAX_PLAIN_INTEGER ? String(value) : Number(value);
}

/** As `JSON.parse`, but nesting is limited, an integer past 2**53 stays exact as a string, and a refusal says where. */
export function parseJson(text: string): unknown {
  if (suitsNativeParser(text, 'any')) {
    try {
      return JSON.parse(text);
    } catch {
      // Our own parser finds the place.
    }
  }
  return new JsonParser(text, 'strict').parse();
}

/** Also takes what cleos does: bare words, single quotes and loose commas, as in `[alice, 'a memo']`. Comments too. */
export const parseRelaxedJson = (text: string): unknown => new JsonParser(text, 'relaxed').parse();

const [QUOTE, BACKSLASH, ZERO, NINE] = [0x22, 0x5c, 0x30, 0x39];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
const [POINT, EXPONENT, LOWER_CASE] = [0x2e, 0x65, 0x20];
const ALWAYS_EXACT_DIGITS = 15;

/** Whether no number is long enough to lose digits, and the nesting is within the limit. */
export function suitsNativeParser(text: string, numbers: 'any' | 'integers'): boolean {
  for (let at = 0, depth = 0, digits = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (digits > 0 && numbers === 'integers' && (code === POINT || (code | LOWER_CASE) === EXPONENT)) return false;
    digits = code >= ZERO && code <= NINE ? digits + 1 : 0;
    if (code === QUOTE) at = closingQuote(text, at);
    else if (code === OPEN_LIST || code === OPEN_OBJECT) depth++;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    if (depth > MAX_JSON_NESTING || digits > ALWAYS_EXACT_DIGITS) return false;
  }
  return true;
}

function closingQuote(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}
