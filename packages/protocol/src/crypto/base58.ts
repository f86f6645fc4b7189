import { platform } from '#platform';

const ALPHABET = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
const DIGITS = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, code) =>
  ALPHABET.indexOf(String.fromCharCode(code)),
);
/** A limb times a group's base, plus a carry, stays within a double's whole numbers. */
const GROUP_DIGITS = 4;
const GROUP_BASE = 58 ** GROUP_DIGITS;
const LIMB_BYTES = 3;
const LIMB_BASE = 256 ** LIMB_BYTES;

/**
 * Every signature that a client sends passes here, and bs58, which works a digit and a byte at a time, took a
 * twentieth of a transaction's whole cost. Undefined for a character that base58 does not use.
 */
export function decodeBase58(text: string): Uint8Array | undefined {
  // The least significant first.
  const limbs: number[] = [];
  let carry = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = DIGITS[text.charCodeAt(index)] ?? -1;
    if (digit < 0) return undefined;
    carry = carry * 58 + digit;
    if ((text.length - 1 - index) % GROUP_DIGITS > 0) continue;
    for (let at = 0; at < limbs.length || carry > 0; at++) {
      const sum = (at < limbs.length ? limbs[at]! : 0) * GROUP_BASE + carry;
      carry = Math.floor(sum / LIMB_BASE);
      limbs[at] = (sum - carry * LIMB_BASE) | 0;
    }
  }
  let zeros = 0;
  while (text[zeros] === ALPHABET[0]) zeros++;
  const topBytes = Math.ceil((32 - Math.clz32(limbs.at(-1) ?? 0)) / 8);
  const bytes = platform.allocate(zeros + LIMB_BYTES * Math.max(limbs.length - 1, 0) + topBytes);
  for (let index = 0; index < bytes.length; index++)
    bytes[bytes.length - 1 - index] = (limbs[(index / LIMB_BYTES) | 0] ?? 0) >> (8 * (index % LIMB_BYTES));
  return bytes;
}
