// The two routes by which older wallets find accounts. Their successor is `get_accounts_by_authorizers`.
import type { StoredPermission } from '@oribi/chain';
import { type JsonObject, type Name, parsePublicKey, refuse } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { nameParam, readParams, textParam } from '../params.ts';

/** These routes have no pages, and half an answer would hide accounts from a wallet. */
const MAX_FOUND_ACCOUNTS = 100_000;

function accountsOf(permissions: readonly StoredPermission[]): Name[] {
  const accounts = new Set(permissions.map(({ account }) => account));
  if (accounts.size > MAX_FOUND_ACCOUNTS)
    refuse('invalid_http_request', `${accounts.size} accounts match, and the limit is ${MAX_FOUND_ACCOUNTS}`);
  return [...accounts].sort();
}

export async function getKeyAccounts(body: string, { pending }: RelayNode): Promise<JsonObject> {
  const key = readParams(body, (params) => parsePublicKey(textParam(params, 'public_key')));
  return { account_names: accountsOf((await pending.state()).permissionsWithKey(key)) };
}

export async function getControlledAccounts(body: string, { pending }: RelayNode): Promise<JsonObject> {
  const account = readParams(body, (params) => nameParam(params, 'controlling_account'));
  return { controlled_accounts: accountsOf((await pending.state()).permissionsWithAccount(account)) };
}
