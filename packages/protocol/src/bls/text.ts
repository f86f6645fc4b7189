// nodeos's text form of BLS keys and signatures: a prefix, then the bytes and four of their RIPEMD-160 in base64url.
import { platform } from '#platform';
import { concatBytes, equalBytes } from '../bytes.ts';
import type { ErrorName } from '../error-codes.ts';
import { refuse } from '../error.ts';

const CHECKSUM_BYTES = 4;

export interface TextForm {
  readonly prefix: string;
  readonly title: string;
  readonly sizeBytes: number;
  readonly error: ErrorName;
}

const withChecksum = (data: Uint8Array): Uint8Array =>
  concatBytes(data, platform.ripemd160(data).subarray(0, CHECKSUM_BYTES));

export function toText({ prefix }: TextForm, data: Uint8Array): string {
  const base64 = btoa(String.fromCharCode(...withChecksum(data)));
  return prefix + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** A refusal never quotes the text, which may be a secret with a typing mistake. */
export function fromText({ prefix, title, sizeBytes, error }: TextForm, text: string): Uint8Array {
  const invalid = (fault: string): never => refuse(error, `this is not a BLS ${title}: ${fault}`);
  if (!text.startsWith(prefix)) invalid(`it does not start with ${prefix}`);
  const digits = text.slice(prefix.length);
  const length = Math.ceil(((sizeBytes + CHECKSUM_BYTES) * 4) / 3);
  if (digits.length !== length) invalid(`it has ${digits.length} characters after ${prefix}, and needs ${length}`);
  if (!/^[\w-]+$/.test(digits)) invalid('it has a character that base64url does not use');
  const bytes = Uint8Array.from(atob(digits.replaceAll('-', '+').replaceAll('_', '/')), (byte) => byte.charCodeAt(0));
  const data = bytes.subarray(0, sizeBytes);
  if (!equalBytes(bytes, withChecksum(data))) invalid('its checksum is wrong, so a character is mistyped');
  return data;
}
