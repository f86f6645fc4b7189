import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  lstatSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { renameOver, systemReason } from '@oribi/files';
import { OribiError } from '@oribi/protocol';
import { note } from './terminal.ts';

export const OWNER_ONLY = 0o600;

export function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw new OribiError('file_access', `cannot write ${path}: ${systemReason(error)}`, { cause: error });
  }
}

/** Fails now, before something is sent whose result could not be saved. */
export function checkWritable(path: string): void {
  writing(path, () => {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new OribiError('file_access', 'it is a folder');
    if (!existsSync(dirname(path)))
      throw new OribiError('file_access', `no such file or directory; make the folder ${dirname(path)} first`);
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  });
}

/** A crash leaves the old content or the new, never a part. */
export function writeAtomically(path: string, content: string | Uint8Array, mode = 0o666): void {
  const draft = `${path}.${process.pid}.draft`;
  try {
    const file = openSync(draft, 'wx', mode);
    try {
      writeFileSync(file, content);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameOver(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** A link or a device such as /dev/stdout is written through, not replaced. */
export function saveFile(path: string, content: string | Uint8Array, mode?: number): void {
  const isPlain = (): boolean => lstatSync(path, { throwIfNoEntry: false })?.isFile() ?? true;
  writing(path, () => (isPlain() ? writeAtomically(path, content, mode) : writeFileSync(path, content, { mode })));
}

/** Saves a key or a password for its owner alone. What the file held may be a secret too, so that is kept. */
export function saveSecret(path: string, secret: string): void {
  checkWritable(path);
  const old = statSync(path, { throwIfNoEntry: false });
  if (old?.isFile() && old.size > 0 && !path.startsWith('/dev/')) {
    let number = 1;
    while (existsSync(`${path}.${number}`)) number++;
    writing(path, () => renameSync(path, `${path}.${number}`));
    note(`${path} exists, and is kept as ${path}.${number}`);
  }
  saveFile(path, secret, OWNER_ONLY);
}

export interface SecretOptions {
  readonly file?: string;
  readonly toConsole?: boolean;
}

export function checkSecretDestination({ file, toConsole }: SecretOptions, secret: string): void {
  if (!file === !toConsole)
    throw new OribiError('invalid_argument', `say where the ${secret} goes: either --file FILE or --to-console`);
}
