import { concatBytes, fromHex } from '../bytes.ts';

const ALPHABET = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
const DIGITS = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, code) =>
  ALPHABET.indexOf(String.fromCharCode(code)),
);
/** As many digits as a double holds exactly. */
const GROUP_DIGITS = 9;
const GROUP_BASE = 58n ** BigInt(GROUP_DIGITS);

/**
 * Every signature that a client sends passes here, and bs58, which works a digit and a byte at a time, took a
 * twentieth of a transaction's whole cost. Undefined for a character that base58 does not use.
 */
export function decodeBase58(text: string): Uint8Array | undefined {
  let value = 0n;
  let group = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = DIGITS[text.charCodeAt(index)] ?? -1;
    if (digit < 0) return undefined;
    group = group * 58 + digit;
    if ((text.length - 1 - index) % GROUP_DIGITS > 0) continue;
    value = value * GROUP_BASE + BigInt(group);
    group = 0;
  }
  const hex = value === 0n ? '' : value.toString(16);
  const bytes = fromHex(hex.length % 2 ? `0${hex}` : hex);
  return text.startsWith('1') ? concatBytes(new Uint8Array(/^1+/.exec(text)![0].length), bytes) : bytes;
}
