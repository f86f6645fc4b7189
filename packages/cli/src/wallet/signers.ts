// Who signs for a command: the keyring, and the keosd at --wallet-url if one is named.
import { ApiClient, ClientError, NodeRefusal } from '@oribi/client';
import {
  asList,
  type Checksum256,
  formatPublicKey,
  OribiError,
  type PackedTransaction,
  parsePublicKey,
  type PublicKey,
  type Signature,
  signaturesIn,
  toHex,
  transactionToJson,
} from '@oribi/protocol';
import { warn } from '../frame/terminal.ts';
import { Keyring } from './keyring.ts';

/** The node's flags are not passed on: its headers may hold a token, and a proxy has no business with a wallet. */
function clientOf(url: string): ApiClient {
  const socketPath = /^unix:\/\/(.+)$/.exec(url)?.[1];
  return new ApiClient(socketPath ? 'http://localhost' : url, { socketPath, environment: {} });
}

export class Signers {
  private readonly keyring = new Keyring();
  private remote: { readonly keosd: ApiClient; readonly keys: readonly PublicKey[] } | undefined;

  /** A keosd that gives no keys draws a warning, and the keyring signs alone: scripts name one that they do not need. */
  static async find({ walletUrl }: { readonly walletUrl?: string }): Promise<Signers> {
    const signers = new Signers();
    if (walletUrl === undefined) return signers;
    try {
      const keosd = clientOf(walletUrl);
      signers.remote = { keosd, keys: asList(parsePublicKey)(await keosd.call('wallet/get_public_keys')) };
    } catch (error) {
      if (!(error instanceof ClientError || error instanceof NodeRefusal)) throw error;
      const reason = error.code === 'connection-refused' ? 'nothing answers there' : error.message;
      warn(`--wallet-url gave no keys (${reason}), so only those of "oribi wallet" are at hand`);
    }
    return signers;
  }

  get publicKeys(): PublicKey[] {
    return [...new Set([...this.keyring.publicKeys, ...(this.remote?.keys ?? [])])];
  }

  /** Why a key that the user expects may be missing. */
  get hints(): readonly string[] {
    return this.remote ? ['the keys of the wallets at --wallet-url are at hand too'] : this.keyring.hints;
  }

  /** A signature for each key, in their order. */
  async sign(packed: PackedTransaction, chainId: Checksum256, keys: readonly PublicKey[]): Promise<Signature[]> {
    const signatures: Signature[] = [];
    for (const key of keys) {
      if (this.remote?.keys.includes(key)) signatures.push(await signThrough(this.remote.keosd, packed, chainId, key));
      else signatures.push(this.keyring.get(key).sign(packed.signingDigest(chainId)));
    }
    return signatures;
  }
}

/** By `sign_transaction`, as cleos asks, so that the wallet can see what it signs. */
async function signThrough(
  keosd: ApiClient,
  packed: PackedTransaction,
  chainId: Checksum256,
  key: PublicKey,
): Promise<Signature> {
  const unsigned = {
    ...transactionToJson(packed.transaction),
    signatures: [],
    context_free_data: packed.contextFreeData.map((bytes) => toHex(bytes)),
  };
  const params = [unsigned, [formatPublicKey(key)], chainId];
  const [signature] = signaturesIn(await keosd.call('wallet/sign_transaction', params));
  if (signature) return signature;
  throw new OribiError('refused', `the wallet at --wallet-url gave no signature for ${formatPublicKey(key)}`);
}
