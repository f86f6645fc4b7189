import { NotServedError } from '@oribi/client';
import { formatPublicKey, type Name, type PublicKey } from '@oribi/protocol';
import type { NodeClient } from './client.ts';

async function authorizedBy(node: NodeClient, params: { keys: string[]; accounts: Name[] }): Promise<Name[]> {
  const { accounts } = await node.call<{ accounts: { account_name: Name }[] }>('get_accounts_by_authorizers', params);
  return [...new Set(accounts.map(({ account_name }) => account_name))].sort();
}

/** The accounts that have the key in some permission. An older node knows them only through its history. */
export async function accountsOfKey(node: NodeClient, key: PublicKey): Promise<Name[]> {
  const public_key = formatPublicKey(key);
  try {
    return await authorizedBy(node, { keys: [public_key], accounts: [] });
  } catch (error) {
    if (!(error instanceof NotServedError)) throw error;
    return (await node.call<{ account_names: Name[] }>('history/get_key_accounts', { public_key })).account_names;
  }
}

/** The accounts that delegate some permission to any of `accounts`. */
export const accountsUnder = (node: NodeClient, ...accounts: Name[]): Promise<Name[]> =>
  authorizedBy(node, { keys: [], accounts });
