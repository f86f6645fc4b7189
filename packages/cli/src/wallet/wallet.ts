// A wallet is a folder with a file for each key, so commands that run side by side need no lock and lose nothing.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import {
  ChainError,
  compareKeys,
  formatPublicKey,
  OribiError,
  PrivateKey,
  type PublicKey,
  quoted,
} from '@oribi/protocol';
import { writing } from '../frame/output-file.ts';
import { readRecord, writeRecord } from './record.ts';
import { blindName, keyFromPassword, newSalt, seal, unseal } from './seal.ts';

const HEADER_FILE = 'wallet.json';
const SESSION_FILE = 'unlocked.json';
const FOLDER_SUFFIX = '.wallet';
const KEY_SUFFIX = '.key';
const OWNER_ONLY_FOLDER = 0o700;

/** A container's user may have no home. Such a user has no wallets, and can still sign with the development key. */
export function userHome(): string {
  try {
    return homedir();
  } catch {
    return '/nonexistent';
  }
}

export const oribiHome = (): string => process.env.ORIBI_HOME || join(userHome(), '.oribi');
export const walletsFolder = (): string => join(oribiHome(), 'wallets');

/** In keosd's form, which scripts look for. */
export const newPassword = (): string => `PW${PrivateKey.generate().toText()}`;

export function generateKey(typeText: string): PrivateKey {
  const type = typeText.toUpperCase() || 'K1';
  if (type === 'K1' || type === 'R1') return PrivateKey.generate(type);
  throw new ChainError('unsupported_key_type_exception', `a key's type is K1 or R1, not ${quoted(typeText)}`);
}

export class Wallet {
  readonly folder: string;
  private readonly sessionPath: string;

  constructor(readonly name: string) {
    if (!/^\w[\w.-]{0,99}$/.test(name)) {
      throw new ChainError(
        'wallet_exception',
        `${quoted(name)} is not a wallet's name: it takes letters, digits, dots, - and _`,
      );
    }
    this.folder = join(walletsFolder(), name + FOLDER_SUFFIX);
    this.sessionPath = join(this.folder, SESSION_FILE);
  }

  static all(): Wallet[] {
    const entries = existsSync(walletsFolder()) ? readdirSync(walletsFolder()).sort() : [];
    return entries.flatMap((entry) => /^(\w[\w.-]*)\.wallet$/.exec(entry)?.[1] ?? []).map((name) => new Wallet(name));
  }

  /** A wallet command as a user would type it for this wallet. */
  private command(verb: string): string {
    return `"oribi wallet ${verb}${this.name === 'default' ? '' : ` -n ${this.name}`}"`;
  }

  checkIsNew(): void {
    if (existsSync(this.folder))
      throw new ChainError('wallet_exist_exception', `the wallet ${this.name} exists already, in ${this.folder}`);
  }

  /** It starts unlocked. */
  create(password: string, timeoutSec: number): void {
    this.checkIsNew();
    const salt = newSalt();
    const key = keyFromPassword(password, salt);
    const draft = writing(this.folder, () => {
      mkdirSync(dirname(this.folder), { recursive: true, mode: OWNER_ONLY_FOLDER });
      return mkdtempSync(`${this.folder}.draft`);
    });
    try {
      writeRecord(join(draft, HEADER_FILE), { salt, check: seal(key, '') });
      // A rename never replaces a folder that holds a file, so of two commands that race only one wins.
      writing(this.folder, () => renameSync(draft, this.folder));
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
    this.startSession(key, timeoutSec);
  }

  lock(): void {
    this.header();
    this.endSession();
  }

  /** Locks it even if it is damaged. */
  endSession(): void {
    rmSync(this.sessionPath, { force: true });
  }

  /** For the rest of the time that it stays unlocked. */
  setTimeout(timeoutSec: number): void {
    this.startSession(this.requireSessionKey(), timeoutSec);
  }

  unlock(password: string, timeoutSec: number): void {
    this.startSession(this.keyFor(password), timeoutSec);
  }

  checkPassword(password: string): void {
    this.keyFor(password);
  }

  isUnlocked(): boolean {
    return this.sessionKey() !== undefined;
  }

  /** As keosd lists it. */
  listing(): string {
    return this.isUnlocked() ? `${this.name} *` : this.name;
  }

  checkIsLocked(): void {
    if (this.isUnlocked())
      throw new ChainError('wallet_unlocked_exception', `the wallet ${this.name} is unlocked already`);
  }

  checkIsUnlocked(): void {
    this.requireSessionKey();
  }

  keys(): PrivateKey[] {
    const key = this.requireSessionKey();
    const paths = readdirSync(this.folder).flatMap((file) =>
      file.endsWith(KEY_SUFFIX) ? join(this.folder, file) : [],
    );
    return paths.flatMap((path) => {
      const record = readRecord(path, 'sealed');
      if (!record) return [];
      const text = unseal(key, record.sealed);
      if (text === undefined)
        throw new OribiError('store_damaged', `${path} is damaged; move it away to use the wallet's other keys`);
      return PrivateKey.parse(text);
    });
  }

  /** Each public key with its private key, as text. */
  keyPairs(): [string, string][] {
    const keys = this.keys().sort((left, right) => compareKeys(left.publicKey, right.publicKey));
    return keys.map((key) => [formatPublicKey(key.publicKey), key.toText()]);
  }

  add(privateKey: PrivateKey): void {
    const key = this.requireSessionKey();
    const path = this.keyPath(key, privateKey.publicKey);
    if (existsSync(path))
      throw new ChainError(
        'key_exist_exception',
        `the wallet ${this.name} has ${formatPublicKey(privateKey.publicKey)} already`,
      );
    writeRecord(path, { sealed: seal(key, privateKey.toText()) });
  }

  remove(publicKey: PublicKey): void {
    const path = this.keyPath(this.requireSessionKey(), publicKey);
    if (!existsSync(path))
      throw new ChainError(
        'key_nonexistent_exception',
        `the wallet ${this.name} does not have ${formatPublicKey(publicKey)}`,
      );
    rmSync(path, { force: true });
  }

  private keyPath(key: Buffer, publicKey: PublicKey): string {
    return join(this.folder, blindName(key, publicKey) + KEY_SUFFIX);
  }

  private header(): Record<'salt' | 'check', string> {
    const header = readRecord(join(this.folder, HEADER_FILE), 'salt', 'check');
    if (header) return header;
    if (existsSync(this.folder))
      throw new OribiError('store_damaged', `${this.folder} is damaged: it has no ${HEADER_FILE}`);
    throw new ChainError(
      'wallet_nonexistent_exception',
      `there is no wallet ${this.name}; ${this.command('create --to-console')} makes it`,
    );
  }

  private keyFor(password: string): Buffer {
    const { salt, check } = this.header();
    const key = keyFromPassword(password, salt);
    if (unseal(key, check) === undefined)
      throw new ChainError('wallet_invalid_password_exception', `that is not the password of the wallet ${this.name}`);
    return key;
  }

  private startSession(key: Buffer, timeoutSec: number): void {
    writeRecord(this.sessionPath, { key: key.toString('base64'), timeout_sec: String(timeoutSec) });
  }

  /** The file's time is that of the wallet's last use. Touching it, unlike writing it, cannot undo a lock. */
  private sessionKey(): Buffer | undefined {
    const { check } = this.header();
    const session = readRecord(this.sessionPath, 'key', 'timeout_sec');
    const lastUse = statSync(this.sessionPath, { throwIfNoEntry: false });
    if (!session || !lastUse) return undefined;
    const key = Buffer.from(session.key, 'base64');
    const isLive =
      Date.now() - lastUse.mtimeMs < Number(session.timeout_sec) * 1000 && unseal(key, check) !== undefined;
    if (isLive) return key;
    this.lock();
    return undefined;
  }

  private requireSessionKey(): Buffer {
    const key = this.sessionKey();
    if (!key)
      throw new ChainError(
        'wallet_locked_exception',
        `the wallet ${this.name} is locked; ${this.command('unlock')} opens it`,
      );
    try {
      utimesSync(this.sessionPath, new Date(), new Date());
    } catch {
      // It was locked a moment ago, or the folder is read-only. Either way this command may finish.
    }
    return key;
  }
}
