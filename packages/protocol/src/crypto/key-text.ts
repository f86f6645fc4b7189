import { platform } from '#platform';
import bs58 from 'bs58';
import { concatBytes, equalBytes, utf8Bytes } from '../bytes.ts';
import { type ErrorName } from '../error-codes.ts';
import { refuse } from '../error.ts';
import { decodeBase58 } from './base58.ts';

/** In binary forms, a type is its index here. */
export const KEY_TYPES = ['K1', 'R1', 'WA'] as const;
export type KeyType = (typeof KEY_TYPES)[number];

export type Checksummer = (data: Uint8Array) => Uint8Array;

const CHECKSUM_BYTES = 4;
/** Base58 takes quadratic time, so length is bounded first. This fits nodeos's largest WebAuthn signature. */
const MAX_TEXT_LENGTH = 23_000;
const SUFFIXES = { '': utf8Bytes(''), K1: utf8Bytes('K1'), R1: utf8Bytes('R1'), WA: utf8Bytes('WA') };

/** The checksum of the modern forms covers their type; that of an `EOS…` key has an empty suffix. */
export function checksumWith(suffix: KeyType | ''): Checksummer {
  return (data) => platform.ripemd160(concatBytes(data, SUFFIXES[suffix]));
}

export function toBase58Check(data: Uint8Array, checksum: Checksummer): string {
  return bs58.encode(concatBytes(data, checksum(data).subarray(0, CHECKSUM_BYTES)));
}

/** `subject` names the text in a refusal, and never quotes a secret. */
export function fromBase58Check(
  text: string,
  checksum: Checksummer,
  error: ErrorName,
  subject: () => string,
): Uint8Array {
  if (text.length > MAX_TEXT_LENGTH)
    refuse(error, `${subject()}: it has ${text.length} characters, and the limit is ${MAX_TEXT_LENGTH}`);
  const bytes = decodeBase58(text) ?? refuse(error, `${subject()}: it has a character that base58 does not use`);
  const data = bytes.subarray(0, -CHECKSUM_BYTES);
  if (equalBytes(bytes.subarray(data.length), checksum(data).subarray(0, CHECKSUM_BYTES))) return data;
  refuse(error, `${subject()}: its checksum is wrong, so a character is mistyped or missing`);
}

/** The type of a text such as `PUB_K1_…`, whose base58 part then starts at `TYPED_PREFIX_LENGTH`. */
export function typeOfText(text: string, kind: 'PUB' | 'PVT' | 'SIG'): KeyType | undefined {
  return KEY_TYPES.find((type) => text.startsWith(`${kind}_${type}_`));
}

export const TYPED_PREFIX_LENGTH = 'PUB_K1_'.length;
