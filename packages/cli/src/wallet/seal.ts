import { createCipheriv, createDecipheriv, hkdfSync, randomBytes, scryptSync } from 'node:crypto';

// These belong to version 1 of the wallet's format: to change one is to make a new version.
const SCRYPT = { N: 2 ** 15, r: 8, p: 1, maxmem: 2 ** 26 };
const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const KEY_BYTES = 32;

export const newSalt = (): string => randomBytes(16).toString('base64');

export function keyFromPassword(password: string, salt: string): Buffer {
  return scryptSync(password, Buffer.from(salt, 'base64'), KEY_BYTES, SCRYPT);
}

/** A name for `text` that tells nothing about it without the key. */
export function blindName(key: Buffer, text: string): string {
  return Buffer.from(hkdfSync('sha256', key, '', `name of ${text}`, 16)).toString('hex');
}

/** Nonce, ciphertext and tag, in base64. */
export function seal(key: Buffer, text: string): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key, nonce);
  return Buffer.concat([nonce, cipher.update(text, 'utf8'), cipher.final(), cipher.getAuthTag()]).toString('base64');
}

/** Undefined if the key is wrong or a byte was changed. */
export function unseal(key: Buffer, sealed: string): string | undefined {
  const bytes = Buffer.from(sealed, 'base64');
  try {
    const cipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
    cipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    return Buffer.concat([cipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), cipher.final()]).toString();
  } catch {
    return undefined;
  }
}
