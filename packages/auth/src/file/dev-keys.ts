import {
  DEV_PRIVATE_KEY,
  DEV_PUBLIC_KEY,
  formatPublicKey,
  isRecoverableKey,
  type Name,
  parsePublicKey,
  PrivateKey,
  type PublicKey,
  singleKeyAuthority,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { sortAuthority } from '../rules/authority.ts';
import { ACTIVE, OWNER } from '../rules/names.ts';
import type { AccountView, Permission } from '../view.ts';
import { BUILT_IN_ACCOUNTS } from './pull.ts';
import type { PermissionsFile, WantedAccount } from './read.ts';

/** Anyone can derive it. Each key gets its own, so that two of three stays two of three. */
function standInFor(key: PublicKey): PrivateKey {
  const text = formatPublicKey(key);
  return text === DEV_PUBLIC_KEY
    ? PrivateKey.parse(DEV_PRIVATE_KEY)
    : PrivateKey.fromSeed(`oribi stand-in for ${text}`);
}

function emptyAccount(name: Name): WantedAccount {
  const authority = singleKeyAuthority(parsePublicKey(DEV_PUBLIC_KEY));
  const permissions = [
    { account: name, name: OWNER, parent: '', authority },
    { account: name, name: ACTIVE, parent: OWNER, authority },
  ];
  return { name, creator: SYSTEM_ACCOUNT, permissions, links: [] };
}

/**
 * The file as a testnet can hold it: each key gives way to a stand-in, `eosio` creates the accounts, linked contracts
 * that the testnet lacks become empty accounts, and the testnet's built-in accounts are left alone.
 */
export function withDevKeys(
  file: PermissionsFile,
  testnet: AccountView,
): { file: PermissionsFile; standIns: Map<PublicKey, PrivateKey> } {
  const standIns = new Map<PublicKey, PrivateKey>();
  const replaceKey = (key: PublicKey): PublicKey => {
    // A stand-in would bring a burnt permission to life.
    if (!isRecoverableKey(key)) return key;
    if (!standIns.has(key)) standIns.set(key, standInFor(key));
    return standIns.get(key)!.publicKey;
  };
  const replaceKeys = (permission: Permission): Permission => {
    const keys = permission.authority.keys.map(({ key, weight }) => ({ key: replaceKey(key), weight }));
    return { ...permission, authority: sortAuthority({ ...permission.authority, keys }) };
  };
  const accounts = file.accounts
    .filter(({ name }) => !BUILT_IN_ACCOUNTS.includes(name))
    .map((account) => ({ ...account, creator: SYSTEM_ACCOUNT, permissions: account.permissions.map(replaceKeys) }));
  const contracts = new Set(accounts.flatMap(({ links }) => links.map(({ contract }) => contract)));
  const absent = [...contracts].filter(
    (name) => !testnet.hasAccount(name) && !accounts.some((account) => account.name === name),
  );
  return { file: { accounts: [...absent.map(emptyAccount), ...accounts] }, standIns };
}
