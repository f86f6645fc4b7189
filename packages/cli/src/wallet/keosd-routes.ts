// keosd's wallet_api_plugin, over the wallets that `oribi wallet` keeps.
import { created, type Routes } from '@oribi/api';
import {
  asBytes,
  asList,
  asObject,
  asString,
  ChainError,
  compareKeys,
  formatPublicKey,
  formatSignature,
  type JsonObject,
  PackedTransaction,
  parsePublicKey,
  PrivateKey,
  type PublicKey,
  refuse,
  signaturesIn,
  toHex,
  transactionToJson,
  variant,
} from '@oribi/protocol';
import { generateKey, newPassword, Wallet } from './wallet.ts';

export const MAX_UNLOCK_TIMEOUT_SEC = 2 ** 31;

/** What one server remembers. The keys, and whether a wallet is unlocked, are on disk and shared with the command. */
export interface Keosd {
  timeoutSec: number;
  /** The wallets that were unlocked through it, which it locks when it ends. */
  readonly unlocked: Set<string>;
  stop(): void;
}

/** The complaint never quotes the body, which may hold a password or a private key. */
function paramsOf<T>(body: string, shape: string, read: (json: unknown) => T): T {
  try {
    return read(variant.parse(body));
  } catch (error) {
    if (error instanceof ChainError) refuse('invalid_http_request', `the body must be ${shape}, as JSON`);
    throw error;
  }
}

function tupleOf<T extends unknown[]>(
  body: string,
  shape: string,
  ...readers: { [At in keyof T]: (value: unknown) => T[At] }
): T {
  return paramsOf(body, shape, (json) => {
    if (!Array.isArray(json) || json.length !== readers.length) refuse('bad_cast_exception', shape);
    return readers.map((read, at) => read(json[at])) as T;
  });
}

const toKey = (value: unknown): PublicKey => parsePublicKey(asString(value));
const toDigest = (value: unknown): string => variant.toChecksum(value);
const walletIn = (body: string): Wallet => new Wallet(paramsOf(body, "a wallet's name in quotes", asString));

function toSigned(value: unknown): PackedTransaction {
  const json = asObject(value);
  const contextFreeData = variant.member(json, 'context_free_data', asList(asBytes), []);
  return PackedTransaction.pack(variant.toTransaction(json, variant.toRawAction), signaturesIn(json), contextFreeData);
}

/** As in the command, one wallet that cannot be read does not stop the others. A call that names it says why. */
function fromReadable<T>(read: (wallet: Wallet) => T[]): T[] {
  return Wallet.all().flatMap((wallet) => {
    try {
      return read(wallet);
    } catch {
      return [];
    }
  });
}

const unlockedKeys = (): PrivateKey[] => fromReadable((wallet) => wallet.keys());

function keyAmong(keys: readonly PrivateKey[], wanted: PublicKey): PrivateKey {
  return (
    keys.find(({ publicKey }) => publicKey === wanted) ??
    refuse('wallet_missing_pub_key_exception', `no unlocked wallet has the key ${formatPublicKey(wanted)}`)
  );
}

function opened(name: string, password: string): Wallet {
  const wallet = new Wallet(name);
  wallet.checkIsUnlocked();
  wallet.checkPassword(password);
  return wallet;
}

function signTransaction(body: string): JsonObject {
  const shape = '[transaction, [public key, …], chain id]';
  const [packed, wanted, chainId] = tupleOf(body, shape, toSigned, asList(toKey), toDigest);
  const [keys, digest] = [unlockedKeys(), packed.signingDigest(chainId)];
  const added = [...new Set(wanted)].sort(compareKeys).map((key) => keyAmong(keys, key).sign(digest));
  return {
    ...transactionToJson(packed.transaction),
    signatures: [...packed.signatures, ...added].map(formatSignature),
    context_free_data: packed.contextFreeData.map((bytes) => toHex(bytes)),
  };
}

function publicKeys(): string[] {
  if (Wallet.all().length === 0) refuse('wallet_not_available_exception', 'there is no wallet: create one first');
  // A damaged key is reported here, where a client would otherwise only miss it.
  const unlocked = fromReadable((wallet) => (wallet.isUnlocked() ? [wallet] : []));
  if (unlocked.length === 0) refuse('wallet_locked_exception', 'no wallet is unlocked');
  const keys = unlocked.flatMap((wallet) => wallet.keys()).map(({ publicKey }) => publicKey);
  return [...new Set(keys)].sort(compareKeys).map(formatPublicKey);
}

function setTimeoutSec(body: string, keosd: Keosd): JsonObject {
  const timeoutSec = Number(paramsOf(body, 'a number of seconds', variant.toInt64));
  if (timeoutSec < 0 || timeoutSec > MAX_UNLOCK_TIMEOUT_SEC)
    refuse('invalid_lock_timeout_exception', `a timeout is from 0 to ${MAX_UNLOCK_TIMEOUT_SEC} s, not ${timeoutSec}`);
  keosd.timeoutSec = timeoutSec;
  for (const wallet of fromReadable((each) => (each.isUnlocked() ? [each] : []))) wallet.setTimeout(timeoutSec);
  return {};
}

/** To open is to lock: every wallet here is open, and one that keosd has just opened is locked. */
function lock(body: string): JsonObject {
  walletIn(body).lock();
  return {};
}

export const KEOSD_ROUTES: Routes<[Keosd]> = {
  '/v1/wallet/create': (body, keosd) => {
    const [wallet, password] = [walletIn(body), newPassword()];
    wallet.create(password, keosd.timeoutSec);
    keosd.unlocked.add(wallet.name);
    return created(password);
  },
  '/v1/wallet/open': lock,
  '/v1/wallet/lock': lock,
  '/v1/wallet/lock_all': () => {
    for (const wallet of Wallet.all()) wallet.endSession();
    return {};
  },
  '/v1/wallet/unlock': (body, keosd) => {
    const [name, password] = tupleOf(body, '[wallet, password]', asString, asString);
    const wallet = new Wallet(name);
    wallet.checkIsLocked();
    wallet.unlock(password, keosd.timeoutSec);
    keosd.unlocked.add(name);
    return {};
  },
  '/v1/wallet/set_timeout': setTimeoutSec,

  '/v1/wallet/import_key': (body) => {
    const [name, text] = tupleOf(body, '[wallet, private key]', asString, asString);
    const wallet = new Wallet(name);
    wallet.checkIsUnlocked();
    wallet.add(PrivateKey.parse(text));
    return created({});
  },
  '/v1/wallet/create_key': (body) => {
    const [name, type] = tupleOf(body, '[wallet, key type]', asString, asString);
    const key = generateKey(type);
    new Wallet(name).add(key);
    return created(formatPublicKey(key.publicKey));
  },
  '/v1/wallet/remove_key': (body) => {
    const [name, password, key] = tupleOf(body, '[wallet, password, public key]', asString, asString, toKey);
    opened(name, password).remove(key);
    return created({});
  },

  '/v1/wallet/list_wallets': () => fromReadable((wallet) => [wallet.listing()]),
  '/v1/wallet/get_public_keys': publicKeys,
  '/v1/wallet/list_keys': (body) => opened(...tupleOf(body, '[wallet, password]', asString, asString)).keyPairs(),

  '/v1/wallet/sign_transaction': (body) => created(signTransaction(body)),
  '/v1/wallet/sign_digest': (body) => {
    const [digest, key] = tupleOf(body, '[digest, public key]', toDigest, toKey);
    return created(formatSignature(keyAmong(unlockedKeys(), key).sign(asBytes(digest))));
  },

  '/v1/keosd/stop': (_body, keosd) => {
    keosd.stop();
    return {};
  },
  '/v1/node/get_supported_apis': () => ({ apis: Object.keys(KEOSD_ROUTES) }),
};
