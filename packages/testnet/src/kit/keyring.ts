import { OrderedMap } from '@oribi/chain';
import { formatPublicKey, isJsonObject, parsePublicKey, PrivateKey, type PublicKey, quoted } from '@oribi/protocol';
import { devKey } from '../boot/producers.ts';
import { fail } from './errors.ts';
import type { KeyPair } from './types/accounts.ts';

export const pairOf = (key: PrivateKey): KeyPair => ({
  publicKey: formatPublicKey(key.publicKey),
  privateKey: key.toText(),
});

export function privateKeyOf(given: unknown): PrivateKey {
  const text = isJsonObject(given) ? given.privateKey : given;
  if (typeof text !== 'string') fail('a key to sign with must be a private key as text, or what key() returns');
  return PrivateKey.parse(text);
}

/** The keys that a testnet signs with. It clones in constant time. */
export class Keyring {
  constructor(
    private readonly seed: number,
    /** The accounts that boot puts on the development key. */
    private bootAccounts: readonly string[],
    private readonly keys: OrderedMap<PrivateKey> = new OrderedMap(),
  ) {}

  clone(): Keyring {
    return new Keyring(this.seed, this.bootAccounts, this.keys.clone());
  }

  /** For a producer that joins later, whose account is made as boot's are. */
  addBootAccount(name: string): void {
    this.bootAccounts = [...this.bootAccounts, name];
  }

  get publicKeys(): PublicKey[] {
    return this.keys.entries().map(([publicKey]) => publicKey as PublicKey);
  }

  find(publicKey: PublicKey): PrivateKey | undefined {
    return this.keys.get(publicKey);
  }

  hold(key: PrivateKey): PrivateKey {
    this.keys.set(key.publicKey, key);
    return key;
  }

  holdLabelled(label: unknown): PrivateKey {
    if (typeof label !== 'string') fail(`a key's label must be text, not ${quoted(label)}`);
    if (/^(EOS|PUB_)\w{50,}$/.test(label)) return this.holdOrStandIn(parsePublicKey(label));
    return this.hold(this.bootAccounts.includes(label) ? devKey() : this.derive(label));
  }

  /** The key itself if it is held, and else one that takes its place. */
  holdOrStandIn(publicKey: PublicKey): PrivateKey {
    return this.find(publicKey) ?? this.hold(this.derive(formatPublicKey(publicKey)));
  }

  private derive(label: string): PrivateKey {
    return PrivateKey.fromSeed(`oribi/${this.seed}/${label}`);
  }
}
