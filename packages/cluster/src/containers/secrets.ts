// What is secret in a testnet of containers, and which node gets which part.
import { randomBytes } from 'node:crypto';
import {
  BlsPrivateKey,
  formatBlsPublicKey,
  formatBlsSignature,
  formatPublicKey,
  type Genesis,
  type Name,
  OribiError,
  PrivateKey,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { type ConsensusName, devKey, FAUCET_ACCOUNT, type NodeLayout, publicFaucetKey } from '@oribi/testnet';

const SECRET_BYTES = 32;

/** Keeps secrets by name. It returns the one that it has, or else keeps a new one, so that a rerun changes no key. */
export interface Vault {
  key(name: string, make: () => PrivateKey): PrivateKey;
  finalizerKey(name: string, make: () => BlsPrivateKey): BlsPrivateKey;
  word(name: string, make: () => string): string;
}

export interface Access {
  readonly isPrivate?: boolean;
  readonly consensus?: ConsensusName;
  readonly hasFaucet?: boolean;
  /** A private testnet always has one. */
  readonly hasToken?: boolean;
  readonly genesis?: Genesis;
  /** The private key of the genesis's `initial_key`, if that is not the development key. */
  readonly genesisKey?: PrivateKey;
}

export interface Secrets {
  /** It signs the first blocks. On a private testnet it then opens nothing. */
  readonly bootKey?: PrivateKey;
  /** By account: eosio's, the faucet's, and each producer's for its blocks. Only a private testnet has them. */
  readonly keys: ReadonlyMap<Name, PrivateKey>;
  /** By producer, on a private testnet under Savanna. */
  readonly finalizerKeys?: ReadonlyMap<Name, BlsPrivateKey>;
  readonly networkSecret?: string;
  readonly token?: string;
}

export const NO_SECRETS: Secrets = { keys: new Map() };

function genesisKeyOf({ genesis, genesisKey }: Access): PrivateKey | undefined {
  const wanted = (genesis ?? { initial_key: devKey().publicKey }).initial_key;
  if ((genesisKey ?? devKey()).publicKey === wanted) return wanted === devKey().publicKey ? undefined : genesisKey;
  throw new OribiError(
    'invalid_argument',
    `boot must sign with the genesis's initial_key, ${formatPublicKey(wanted)}: ` +
      'give a file of its private key with --signing-key, or remove initial_key from the genesis',
  );
}

export function secretsOf(layout: readonly NodeLayout[], access: Access, vault: Vault): Secrets {
  const { isPrivate, hasFaucet, hasToken } = access;
  const genesisKey = genesisKeyOf(access);
  const word = (name: string): string => vault.word(name, () => randomBytes(SECRET_BYTES).toString('hex'));
  const key = (name: string): PrivateKey => vault.key(`${name}.key`, () => PrivateKey.generate());
  const token = isPrivate || hasToken ? word('control.token') : undefined;
  if (!isPrivate) return { ...NO_SECRETS, bootKey: genesisKey, token };
  const producers = layout.filter(({ role }) => role === 'producer').map(({ name }) => name);
  const accounts = [SYSTEM_ACCOUNT, ...producers, ...(hasFaucet ? [FAUCET_ACCOUNT] : [])];
  const keys = new Map(accounts.map((account) => [account, key(account)]));
  const voters = access.consensus === 'savanna' ? producers : [];
  const finalizerKeys = new Map(
    voters.map((name) => [name, vault.finalizerKey(`${name}.finalizer.key`, () => BlsPrivateKey.generate())]),
  );
  return { bootKey: genesisKey ?? key('boot'), keys, finalizerKeys, networkSecret: word('network.secret'), token };
}

/** What `--boot-key` takes. */
export function bootKeysOf({ keys }: Secrets, hasFaucet = false): string {
  const all = new Map([...(hasFaucet ? [[FAUCET_ACCOUNT, publicFaucetKey()] as const] : []), ...keys]);
  return [...all].map(([account, { publicKey }]) => `${account}=${formatPublicKey(publicKey)}`).join(' ');
}

/** What `--boot-finalizer` takes. A proof of possession is public, so the node that boots needs no other's secret. */
export function bootFinalizersOf({ finalizerKeys = new Map<Name, BlsPrivateKey>() }: Secrets): string {
  const textOf = (key: BlsPrivateKey): string =>
    `${formatBlsPublicKey(key.publicKey)}:${formatBlsSignature(key.proofOfPossession())}`;
  return [...finalizerKeys].map(([producer, key]) => `${producer}=${textOf(key)}`).join(' ');
}

/** No node gets eosio's key. */
export function secretVariables(
  { bootKey, keys, finalizerKeys, networkSecret, token }: Secrets,
  node: { readonly name: string; readonly boots: boolean; readonly hasFaucet: boolean },
): Record<string, string> {
  const signingKeys = [keys.get(node.name) ?? [], (node.boots && bootKey) || []].flat();
  const variables = {
    ORIBI_NETWORK_SECRET: networkSecret,
    ORIBI_TOKEN: token,
    ORIBI_SIGNING_KEY: signingKeys.map((key) => key.toText()).join(','),
    ORIBI_FINALIZER_KEY: finalizerKeys?.get(node.name)?.toText(),
    ORIBI_FAUCET_KEY: node.hasFaucet ? keys.get(FAUCET_ACCOUNT)?.toText() : undefined,
  };
  return Object.fromEntries(Object.entries(variables).flatMap(([name, value]) => (value ? [[name, value]] : [])));
}
