import { existsSync } from 'node:fs';
import { BlsPrivateKey, OribiError, PrivateKey } from '@oribi/protocol';
import { readUserFile } from './user-file.ts';

const PRIVATE_KEY = /\b(PVT_[A-Z0-9]{2}_\w+|[5KL]\w{49,52})\b/g;
/** No key has a dot or a slash, so text with one is a path, and may be shown. */
const isPath = (text: string): boolean => /[./\\]/.test(text) && !text.match(PRIVATE_KEY);

function readKeyFile(path: string): PrivateKey {
  const found = [...new Set(readUserFile(path).match(PRIVATE_KEY))];
  if (found.length === 0) throw new OribiError('invalid_file', `${path} holds no private key, such as 5K… or PVT_K1_…`);
  let keys: PrivateKey[];
  try {
    keys = found.map((text) => PrivateKey.parse(text));
  } catch {
    throw new OribiError(
      'invalid_file',
      `the private key in ${path} is damaged: a character of it is wrong or missing`,
    );
  }
  const count = new Set(keys.map(({ publicKey }) => publicKey)).size;
  if (count > 1)
    throw new OribiError('invalid_file', `${path} holds ${count} private keys: give a file with just the one to use`);
  return keys[0]!;
}

/** A private key, or the name of a file that holds one: bare, as `create key --file` saves it, or among other text. */
export function privateKeyFrom(text: string): PrivateKey {
  return existsSync(text) || isPath(text) ? readKeyFile(text) : PrivateKey.parse(text);
}

const FINALIZER_KEY = /PVT_BLS_[\w-]+/g;

/** As `privateKeyFrom`, for a BLS key. It may stand as in nodeos's signature-provider: `PUB_BLS_…=KEY:PVT_BLS_…`. */
export function finalizerKeyFrom(text: string): BlsPrivateKey {
  const isFile = existsSync(text) || (isPath(text) && !text.includes('PVT_BLS_'));
  const found = [...new Set((isFile ? readUserFile(text) : text).match(FINALIZER_KEY))];
  if (found.length === 1) return BlsPrivateKey.parse(found[0]!);
  const fault = found.length === 0 ? 'no BLS private key, such as PVT_BLS_…' : `${found.length} BLS private keys`;
  throw new OribiError(isFile ? 'invalid_file' : 'invalid_argument', `${isFile ? text : 'it'} holds ${fault}`);
}
