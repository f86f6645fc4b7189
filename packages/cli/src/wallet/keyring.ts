import { ChainError, DEV_PRIVATE_KEY, formatPublicKey, messageOf, PrivateKey, type PublicKey } from '@oribi/protocol';
import { readStandIns } from './stand-ins.ts';
import { Wallet } from './wallet.ts';

/** The keys at hand: those of the unlocked wallets, the development key and the stand-ins of `apply --dev-keys`. */
export class Keyring {
  /** Why a key that the user expects may be missing. */
  readonly hints: string[] = [];
  private readonly keys = new Map<PublicKey, PrivateKey>();

  constructor() {
    const wallets = Wallet.all();
    for (const key of [
      PrivateKey.parse(DEV_PRIVATE_KEY),
      ...readStandIns(),
      ...wallets.flatMap((wallet) => this.keysOf(wallet)),
    ]) {
      this.keys.set(key.publicKey, key);
    }
    if (wallets.length > 0) return;
    this.hints.push('only the development key is at hand; "oribi wallet create" and "oribi wallet import" add others');
  }

  get publicKeys(): PublicKey[] {
    return [...this.keys.keys()];
  }

  get(publicKey: PublicKey): PrivateKey {
    const key = this.keys.get(publicKey);
    if (key) return key;
    throw new ChainError(
      'wallet_missing_pub_key_exception',
      [`no unlocked wallet has the key ${formatPublicKey(publicKey)}`, ...this.hints].join(': '),
    );
  }

  /** One wallet that cannot be read does not stop the others from signing. */
  private keysOf(wallet: Wallet): PrivateKey[] {
    try {
      return wallet.keys();
    } catch (error) {
      this.hints.push(messageOf(error));
      return [];
    }
  }
}
