import { privateKeyFrom } from '@oribi/files';
import {
  BlsPrivateKey,
  ChainError,
  compareKeys,
  formatBlsPublicKey,
  formatBlsSignature,
  formatPublicKey,
  messageOf,
  parsePublicKey,
  PrivateKey,
} from '@oribi/protocol';
import { checkSecretDestination, saveSecret, type SecretOptions } from '../frame/output-file.ts';
import { note, print, printJson, warn } from '../frame/terminal.ts';
import { secretOption } from '../input/secret.ts';
import { generateKey, newPassword, Wallet } from './wallet.ts';

interface WalletOptions {
  readonly name: string;
  readonly password?: string | true;
  readonly privateKey?: string | true;
  readonly unlockTimeout: number;
}

const describeKey = (key: PrivateKey): string =>
  `Private key: ${key.toText()}\nPublic key: ${formatPublicKey(key.publicKey)}`;

/** As spring-util prints one. */
const describeBlsKey = (key: BlsPrivateKey): string =>
  `Private key: ${key.toText()}\nPublic key: ${formatBlsPublicKey(key.publicKey)}\n` +
  `Proof of Possession: ${formatBlsSignature(key.proofOfPossession())}`;

export function createKey(options: SecretOptions & { readonly r1?: boolean; readonly bls?: boolean }): void {
  if (!options.toConsole) checkSecretDestination(options, 'key');
  const text = options.bls
    ? describeBlsKey(BlsPrivateKey.generate())
    : describeKey(PrivateKey.generate(options.r1 ? 'R1' : 'K1'));
  if (options.toConsole) print(text);
  if (!options.file) return;
  saveSecret(options.file, `${text}\n`);
  note(`saving keys to ${options.file}`);
}

export function createWallet(options: WalletOptions & SecretOptions): void {
  checkSecretDestination(options, 'password');
  const wallet = new Wallet(options.name);
  wallet.checkIsNew();
  const password = newPassword();
  if (options.file) saveSecret(options.file, password);
  wallet.create(password, options.unlockTimeout);
  print(`Creating wallet: ${wallet.name}`);
  print('Keep this password: it unlocks the wallet, and nothing else can.');
  if (options.file) note(`saving password to ${options.file}`);
  else printJson(password);
}

/** As in keosd, a wallet is locked once it is opened. */
export function openWallet({ name }: WalletOptions): void {
  new Wallet(name).lock();
  print(`Opened: ${name}`);
}

export function lockWallet({ name }: WalletOptions): void {
  new Wallet(name).lock();
  print(`Locked: ${name}`);
}

/** What `read` gives for each wallet. One that fails sets the exit status, and the others still have their turn. */
function fromEachWallet<T>(read: (wallet: Wallet) => T): T[] {
  return Wallet.all().flatMap((wallet) => {
    try {
      return [read(wallet)];
    } catch (error) {
      warn(messageOf(error));
      process.exitCode = 1;
      return [];
    }
  });
}

export function lockAll(): void {
  fromEachWallet((wallet) => wallet.lock());
  if (!process.exitCode) print('Locked All Wallets');
}

export async function unlockWallet({ name, password, unlockTimeout }: WalletOptions): Promise<void> {
  const wallet = new Wallet(name);
  wallet.checkIsLocked();
  wallet.unlock(await secretOption(password, 'password'), unlockTimeout);
  print(`Unlocked: ${name}`);
}

/** Fails before a secret is asked for, not after. */
function unlockedWallet(name: string): Wallet {
  const wallet = new Wallet(name);
  wallet.checkIsUnlocked();
  return wallet;
}

export async function importKey({ name, privateKey }: WalletOptions): Promise<void> {
  const wallet = unlockedWallet(name);
  const key = privateKeyFrom(await secretOption(privateKey, 'private key'));
  wallet.add(key);
  print(`imported private key for: ${formatPublicKey(key.publicKey)}`);
}

export function createWalletKey({ name }: WalletOptions, typeText: string): void {
  const key = generateKey(typeText);
  new Wallet(name).add(key);
  print(`Created new private key with a public key of: "${formatPublicKey(key.publicKey)}"`);
}

export async function removeKey({ name, password }: WalletOptions, keyText: string): Promise<void> {
  const publicKey = parsePublicKey(keyText);
  const wallet = unlockedWallet(name);
  wallet.checkPassword(await secretOption(password, 'password'));
  wallet.remove(publicKey);
  print(`removed private key for: ${keyText}`);
}

export function listWallets(): void {
  print('Wallets:');
  printJson(fromEachWallet((wallet) => wallet.listing()));
}

export function listKeys(): void {
  const unlocked = fromEachWallet((wallet) => (wallet.isUnlocked() ? [wallet.keys()] : [])).flat();
  if (unlocked.length === 0)
    throw new ChainError('wallet_locked_exception', 'no wallet is unlocked, so only the development key is at hand');
  const keys = new Set(unlocked.flat().map(({ publicKey }) => publicKey));
  printJson([...keys].sort(compareKeys).map(formatPublicKey));
}

export async function listPrivateKeys({ name, password }: WalletOptions): Promise<void> {
  const wallet = unlockedWallet(name);
  wallet.checkPassword(await secretOption(password, 'password'));
  printJson(wallet.keyPairs());
}
