// The state's keys are byte strings: one character a byte, so that V8 compares them as fast as memory.
import { type Authority, type Checksum256, fromHex, type Name, sha256Hex } from '@oribi/protocol';

export type ByteString = string;

/** Sorts after every key that starts with a given prefix, once it is appended to that prefix. */
export const AFTER_ALL = '\u0100';

const scratch = Buffer.alloc(36);
const view = new DataView(scratch.buffer, scratch.byteOffset, scratch.length);
const SHORT_BYTES = 64;

export function toByteString(bytes: Uint8Array): ByteString {
  if (bytes.length <= SHORT_BYTES) return String.fromCharCode.apply(null, bytes as unknown as number[]);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

export const fromByteString = (text: ByteString): Uint8Array => Buffer.from(text, 'latin1');

/** Copies as much as fits. */
export function copyByteString(text: ByteString, target: Uint8Array): void {
  const count = Math.min(text.length, target.length);
  if (count > SHORT_BYTES) Buffer.from(target.buffer, target.byteOffset, count).write(text, 'latin1');
  else for (let index = 0; index < count; index++) target[index] = text.charCodeAt(index);
}

export function uint32Key(value: number): ByteString {
  return String.fromCharCode(value >>> 24, (value >>> 16) & 0xff, (value >>> 8) & 0xff, value & 0xff);
}

export function uint32At(key: ByteString, offset: number): number {
  let value = 0;
  for (let index = 0; index < 4; index++) value = value * 256 + key.charCodeAt(offset + index);
  return value;
}

export const uint64Key = (value: bigint): ByteString => {
  view.setBigUint64(0, value);
  return scratch.toString('latin1', 0, 8);
};

export function uint64At(key: ByteString, offset: number): bigint {
  for (let index = 0; index < 8; index++) scratch[index] = key.charCodeAt(offset + index);
  return view.getBigUint64(0);
}

export const TABLE_KEY_BYTES = 24;

function writeTable(code: bigint, scope: bigint, table: bigint): void {
  view.setBigUint64(0, code);
  view.setBigUint64(8, scope);
  view.setBigUint64(16, table);
}

export function tableKey(code: bigint, scope: bigint, table: bigint): ByteString {
  writeTable(code, scope, table);
  return scratch.toString('latin1', 0, TABLE_KEY_BYTES);
}

/** A row's key and an index entry's both end in the primary key. */
export const primaryKeyOf = (key: ByteString): bigint => uint64At(key, key.length - 8);

/** A space sorts before every character of a name, so an account's keys stand together and in order. */
export const permissionKey = (account: Name, permission: Name): string => `${account} ${permission}`;
export const linkKey = (account: Name, contract: Name, action: Name): string => `${account} ${contract} ${action}`;

export const senderKey = (sender: Name, senderId: string): string => `${sender} ${senderId}`;

export const DUE_KEY_BYTES = 16;
export const dueKey = (dueMs: number, serial: number): ByteString =>
  uint64Key(BigInt(dueMs)) + uint64Key(BigInt(serial));

/** A WebAuthn key is longer, by as much as its owner likes, so it is indexed by its digest. */
const CURVE_KEY_DIGITS = 68;

/** What starts the index entries of the permissions that name a key, or an account. No name has a `#`. */
export const keyAuthorizer = (key: string): string =>
  `#${key.length > CURVE_KEY_DIGITS ? sha256Hex(fromHex(key)) : key} `;
export const accountAuthorizer = (account: Name): string => `${account} `;

export function authorizerKeysOf(permission: string, { keys, accounts }: Authority): ByteString[] {
  return [
    ...keys.map(({ key }) => keyAuthorizer(key) + permission),
    ...accounts.map(({ permission: { actor } }) => accountAuthorizer(actor) + permission),
  ];
}

export const SEEN_KEY_BYTES = 36;

export function seenKey(expiration: number, id: Checksum256): ByteString {
  view.setUint32(0, expiration);
  scratch.write(id, 4, 'hex');
  return scratch.toString('latin1', 0, SEEN_KEY_BYTES);
}
