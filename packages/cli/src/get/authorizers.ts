import { parseName, parsePublicKey } from '@oribi/protocol';
import { accountsOfKey, accountsUnder } from '../api/authorizers.ts';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { printJson } from '../frame/terminal.ts';

export async function getAccounts(options: NodeOptions, key: string): Promise<void> {
  printJson({ account_names: await accountsOfKey(new NodeClient(options), parsePublicKey(key)) });
}

export async function getServants(options: NodeOptions, account: string): Promise<void> {
  printJson({ controlled_accounts: await accountsUnder(new NodeClient(options), parseName(account)) });
}
