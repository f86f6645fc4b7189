import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Vault } from '@oribi/cluster/containers';
import { finalizerKeyFrom, privateKeyFrom, readUserFile } from '@oribi/files';
import type { BlsPrivateKey, PrivateKey } from '@oribi/protocol';
import { OWNER_ONLY, writeAtomically, writing } from '../frame/output-file.ts';
import { checkedSecret } from './secrets.ts';

const OWNER_ONLY_FOLDER = 0o700;

/** A testnet's secrets, a file each. One that is there is never replaced, since a chain may depend on it. */
export class SecretsFolder implements Vault {
  /** Nothing is written before `save`, so a refusal leaves the folder as it was. */
  private readonly made = new Map<string, string>();
  keptCount = 0;

  constructor(readonly path: string) {}

  get madeCount(): number {
    return this.made.size;
  }

  key(name: string, make: () => PrivateKey): PrivateKey {
    return this.keep(name, privateKeyFrom, make, (key) => key.toText());
  }

  finalizerKey(name: string, make: () => BlsPrivateKey): BlsPrivateKey {
    return this.keep(name, finalizerKeyFrom, make, (key) => key.toText());
  }

  word(name: string, make: () => string): string {
    return this.keep(name, (place) => checkedSecret({ text: readUserFile(place).trim(), place }), make, String);
  }

  /** `derived` are the files that follow from the secrets. They are written anew each time. */
  save(derived: Readonly<Record<string, string>>): void {
    writing(this.path, () => {
      const isNew = mkdirSync(this.path, { recursive: true, mode: OWNER_ONLY_FOLDER }) !== undefined;
      const files = [...(isNew ? [['.gitignore', '*\n'] as const] : []), ...this.made, ...Object.entries(derived)];
      for (const [name, text] of files) writeAtomically(join(this.path, name), text, OWNER_ONLY);
    });
  }

  private keep<Secret>(
    name: string,
    read: (file: string) => Secret,
    make: () => Secret,
    textOf: (secret: Secret) => string,
  ): Secret {
    const file = join(this.path, name);
    if (existsSync(file)) {
      this.keptCount++;
      return read(file);
    }
    const secret = make();
    this.made.set(name, `${textOf(secret)}\n`);
    return secret;
  }
}
