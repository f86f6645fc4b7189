import { platform } from '#platform';
import { quoted, refuse } from './error.ts';

/** 32 bytes as 64 lower-case hex digits: an id or a digest that serves as a key in a map. */
export type Checksum256 = string;

export const ZERO_CHECKSUM: Checksum256 = '0'.repeat(64);
export const NO_BYTES: Uint8Array = new Uint8Array(0);

export const { sha256, sha256Hex, toHex } = platform;

export function fromHex(text: string): Uint8Array {
  return platform.fromHex(text) ?? refuse('parse_error_exception', `${quoted(text)} is not pairs of hex digits`);
}

export function parseChecksum256(value: unknown): Checksum256 {
  if (typeof value === 'string' && /^[0-9a-f]{64}$/i.test(value)) return value.toLowerCase();
  refuse('parse_error_exception', `${quoted(value)} is not 64 hex digits`);
}

export function concatBytes(...parts: readonly Uint8Array[]): Uint8Array {
  let sizeBytes = 0;
  for (const part of parts) sizeBytes += part.length;
  const whole = platform.allocate(sizeBytes);
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function equalBytes(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && left.every((byte, index) => byte === right[index]);
}

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

export const utf8Bytes = (text: string): Uint8Array => encoder.encode(text);
export const utf8Text = (bytes: Uint8Array): string => decoder.decode(bytes);

const REPLACEMENT = '\ufffd';

/** Text as nodeos shows it: bytes that are not UTF-8 are left out. A replacement character that was written stays. */
export function prunedUtf8Text(bytes: Uint8Array): string {
  const text = utf8Text(bytes);
  if (!text.includes(REPLACEMENT)) return text;
  const parts: string[] = [];
  let start = 0;
  for (let at = bytes.indexOf(0xef); at >= 0; at = bytes.indexOf(0xef, at + 1)) {
    if (bytes[at + 1] !== 0xbf || bytes[at + 2] !== 0xbd) continue;
    parts.push(utf8Text(bytes.subarray(start, at)));
    start = at + 3;
  }
  parts.push(utf8Text(bytes.subarray(start)));
  return parts.map((part) => part.replaceAll(REPLACEMENT, '')).join(REPLACEMENT);
}
