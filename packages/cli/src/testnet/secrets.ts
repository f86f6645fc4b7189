// A node's secrets come from a file or a variable, never from the command line, where every process could read them.
import { existsSync } from 'node:fs';
import { readUserFile } from '@oribi/files';
import { OribiError, PrivateKey } from '@oribi/protocol';

const MIN_SECRET_CHARACTERS = 32;
const MAX_SECRET_CHARACTERS = 256;

interface Given {
  readonly text: string;
  /** For a message, which never shows the text. */
  readonly place: string;
}

/** `--token-file` goes before ORIBI_TOKEN. */
function given(name: string, file: string | undefined): Given | undefined {
  const variable = `ORIBI_${name.toUpperCase().replaceAll('-', '_')}`;
  if (file === undefined)
    return process.env[variable] ? { text: process.env[variable].trim(), place: variable } : undefined;
  // It may be the secret itself, given by mistake.
  if (!existsSync(file) && !/[./\\]/.test(file))
    throw new OribiError('not_found', `--${name}-file names no file: give a file that holds it, or set ${variable}`);
  return { text: readUserFile(file).trim(), place: file };
}

export function checkedSecret({ text, place }: Given): string {
  if (/[^!-~]|['\\]/.test(text))
    throw new OribiError('invalid_argument', `${place} must hold one word of ASCII, without ' or \\, and nothing else`);
  if (text.length >= MIN_SECRET_CHARACTERS && text.length <= MAX_SECRET_CHARACTERS) return text;
  throw new OribiError(
    'invalid_argument',
    `${place} holds ${text.length} characters, and a secret has from ${MIN_SECRET_CHARACTERS} to ${MAX_SECRET_CHARACTERS}`,
  );
}

export function readSecret(name: 'token' | 'network-secret', file: string | undefined): string | undefined {
  const secret = given(name, file);
  return secret && checkedSecret(secret);
}

export function readSecretKey(name: 'faucet-key' | 'eosio-key', file: string | undefined): PrivateKey | undefined {
  const secret = given(name, file);
  try {
    return secret && PrivateKey.parse(/^(?:Private key: *)?(\S*)/i.exec(secret.text)![1]!);
  } catch {
    throw new OribiError('invalid_argument', `${secret?.place} holds no private key, such as 5K… or PVT_K1_…`);
  }
}
