import { finalizerKeyFrom, privateKeyFrom } from '@oribi/files';
import { type BlsPrivateKey, ChainError, messageOf, OribiError, type PrivateKey } from '@oribi/protocol';

/** What `--signing-key` gave, as keys or as files. */
export function readSigningKeys(texts: readonly string[] = []): PrivateKey[] {
  return texts.map((text, index) => {
    try {
      return privateKeyFrom(text);
    } catch (error) {
      if (!(error instanceof ChainError)) throw error;
      // The text may be a secret with a typing mistake, so it is not shown.
      const expected = 'a private key, such as 5K… or PVT_K1_…, nor a file that holds one';
      throw new OribiError('invalid_argument', `--signing-key number ${index + 1} is not ${expected}`, {
        cause: error,
      });
    }
  });
}

/** What `--finalizer-key` gave, as keys or as files. */
export function readFinalizerKeys(texts: readonly string[] = []): BlsPrivateKey[] {
  return texts.map((text, index) => {
    try {
      return finalizerKeyFrom(text);
    } catch (error) {
      throw new OribiError('invalid_argument', `--finalizer-key number ${index + 1}: ${messageOf(error)}`, {
        cause: error,
      });
    }
  });
}
