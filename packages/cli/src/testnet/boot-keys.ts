import { messageOf, type Name, OribiError, parseName, parsePublicKey, type PublicKey } from '@oribi/protocol';

/** What `--boot-key` gave. */
export function readBootKeys(texts: readonly string[] = []): Map<Name, PublicKey> {
  const keys = new Map<Name, PublicKey>();
  for (const [index, text] of texts.entries()) {
    try {
      const [, account, key] = /^([^=]{1,13})=(.*)$/.exec(text) ?? [];
      if (account === undefined) throw new OribiError('invalid_argument', 'it takes ACCOUNT=PUBLIC_KEY');
      const name = parseName(account.toLowerCase());
      if (keys.has(name)) throw new OribiError('invalid_argument', `${name} has a key already`);
      keys.set(name, parsePublicKey(key));
    } catch (error) {
      throw new OribiError('invalid_argument', `--boot-key number ${index + 1}: ${messageOf(error)}`, { cause: error });
    }
  }
  return keys;
}
