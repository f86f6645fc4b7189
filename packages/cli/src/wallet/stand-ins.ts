// The keys that `apply --dev-keys` puts on a testnet. Anyone can derive them, so they are kept in the clear.
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatPublicKey, PrivateKey } from '@oribi/protocol';
import { saveFile, writing } from '../frame/output-file.ts';
import { oribiHome } from './wallet.ts';

const SUFFIX = '.key';
const folder = (): string => join(oribiHome(), 'stand-ins');

export function keepStandIn(key: PrivateKey): void {
  writing(folder(), () => mkdirSync(folder(), { recursive: true, mode: 0o700 }));
  saveFile(join(folder(), formatPublicKey(key.publicKey) + SUFFIX), `${key.toText()}\n`);
}

export function readStandIns(): PrivateKey[] {
  const names = existsSync(folder()) ? readdirSync(folder()).filter((name) => name.endsWith(SUFFIX)) : [];
  return names.map((name) => PrivateKey.parse(readFileSync(join(folder(), name), 'utf8').trim()));
}
