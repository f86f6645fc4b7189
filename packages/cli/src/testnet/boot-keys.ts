import {
  messageOf,
  type Name,
  OribiError,
  parseBlsPublicKey,
  parseBlsSignature,
  parseName,
  parsePublicKey,
  type PublicKey,
  verifyProofOfPossession,
} from '@oribi/protocol';
import type { BootFinalizers } from '@oribi/testnet';

function readByAccount<Key>(
  flag: string,
  form: string,
  texts: readonly string[],
  parse: (text: string) => Key,
): Map<Name, Key> {
  const keys = new Map<Name, Key>();
  for (const [index, text] of texts.entries()) {
    try {
      const [, account, key] = /^([^=]{1,13})=(.*)$/.exec(text) ?? [];
      if (account === undefined) throw new OribiError('invalid_argument', `it takes ${form}`);
      const name = parseName(account.toLowerCase());
      if (keys.has(name)) throw new OribiError('invalid_argument', `${name} has a key already`);
      keys.set(name, parse(key!));
    } catch (error) {
      throw new OribiError('invalid_argument', `${flag} number ${index + 1}: ${messageOf(error)}`, { cause: error });
    }
  }
  return keys;
}

/** What `--boot-key` gave. */
export const readBootKeys = (texts: readonly string[] = []): Map<Name, PublicKey> =>
  readByAccount('--boot-key', 'ACCOUNT=PUBLIC_KEY', texts, parsePublicKey);

const FINALIZER_FORM = 'PRODUCER=PUB_BLS_…:SIG_BLS_…, a public key and its proof of possession';

/** What `--boot-finalizer` gave. */
export const readBootFinalizers = (texts: readonly string[] = []): BootFinalizers =>
  readByAccount('--boot-finalizer', FINALIZER_FORM, texts, (text) => {
    // The text may be a private key, given by mistake, so it is not shown.
    const [, keyText, proofText] = /^(PUB_BLS_[\w-]+):(SIG_BLS_[\w-]+)$/.exec(text) ?? [];
    if (!keyText) throw new OribiError('invalid_argument', `it takes ${FINALIZER_FORM}`);
    const [key, proof] = [parseBlsPublicKey(keyText), parseBlsSignature(proofText!)];
    if (verifyProofOfPossession(key, proof)) return { key, proof };
    throw new OribiError('invalid_argument', 'its proof of possession is not that of its key');
  });
