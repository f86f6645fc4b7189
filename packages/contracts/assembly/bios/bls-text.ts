// nodeos's text form of BLS keys and signatures: a prefix, then the bytes and four of their RIPEMD-160 in base64url.
import { Bytes } from '../runtime/bytes';
import { check } from '../runtime/check';
import { ripemd160 } from '../runtime/env';
import { allocate } from '../runtime/heap';

const CHECKSUM_BYTES: u32 = 4;
const RIPEMD_BYTES: u32 = 20;

/** -1 for a character that base64url does not use. */
function digitOf(character: i32): i32 {
  if (character >= 0x41 && character <= 0x5a) return character - 0x41;
  if (character >= 0x61 && character <= 0x7a) return character - 0x61 + 26;
  if (character >= 0x30 && character <= 0x39) return character - 0x30 + 52;
  return character == 0x2d ? 62 : character == 0x5f ? 63 : -1;
}

/** The address of the `size` bytes that `text` stands for. It fails with `refusal` if there are none. */
export function decodeBls(text: Bytes, prefix: string, size: u32, refusal: string): usize {
  const digits = ((size + CHECKSUM_BYTES) * 4 + 2) / 3;
  check(text.size == prefix.length + digits, refusal);
  check(memory.compare(text.start, Bytes.ofAscii(prefix).start, prefix.length) == 0, refusal);
  const bytes = allocate(size + CHECKSUM_BYTES);
  let bits: u32 = 0;
  let bitCount: u32 = 0;
  let end = bytes;
  for (let at: u32 = prefix.length; at < text.size; at++) {
    const digit = digitOf(load<u8>(text.start + at));
    check(digit >= 0, refusal);
    bits = (bits << 6) | digit;
    bitCount += 6;
    if (bitCount < 8) continue;
    bitCount -= 8;
    store<u8>(end++, bits >> bitCount);
  }
  const digest = allocate(RIPEMD_BYTES);
  ripemd160(bytes, size, digest);
  check(load<u32>(digest) == load<u32>(bytes + size), refusal);
  return bytes;
}
