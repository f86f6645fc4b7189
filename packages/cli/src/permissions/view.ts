import {
  type AccountView,
  type AskChain,
  askChainFacts,
  fetchWithDelegates,
  MAX_ACCOUNTS_LOADED,
  viewOfJson,
} from '@oribi/auth';
import { NodeRefusal } from '@oribi/client';
import type { Name } from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { warn } from '../frame/terminal.ts';
import type { AccountAnswer } from '../get/account-answer.ts';

const warned = new Set<string>();

/** One command may read the chain several times, and says each thing once. */
export function warnOnce(...texts: readonly string[]): void {
  for (const text of texts) {
    if (!warned.has(text)) warn(text);
    warned.add(text);
  }
}

/** Nodes before Leap 4 have no error of their own for it. */
const isUnknownAccount = (error: unknown): boolean =>
  error instanceof NodeRefusal && (error.name === 'account_query_exception' || error.message.includes('unknown key'));

export const askerOf =
  (node: NodeClient): AskChain =>
  (route, params) =>
    node.call(route, params).catch((error: unknown) => {
      if (!isUnknownAccount(error)) throw error;
    });

/** The answers of `get_account` for these accounts and all that they delegate to. */
export async function fetchAccounts(node: NodeClient, names: readonly Name[]): Promise<AccountAnswer[]> {
  const ask = askerOf(node);
  const fetchAccount = async (account_name: Name): Promise<AccountAnswer | undefined> =>
    (await ask('get_account', { account_name })) as AccountAnswer | undefined;
  const answers = await fetchWithDelegates(names, fetchAccount, new Set(names).size + MAX_ACCOUNTS_LOADED);
  if (answers.some((answer) => answer.eosio_any_linked_actions === undefined)) {
    warnOnce('this node is too old to report links, so every action is taken as not linked');
  }
  return answers;
}

/**
 * These accounts as the node has them now, with all that they delegate to, under the chain's own settings. The view
 * also knows the actions of the contracts that `linksOf` has links to. Whatever the node would not tell gets a warning.
 */
export async function viewFrom(node: NodeClient, names: readonly Name[], linksOf?: Name): Promise<AccountView> {
  const accounts = await fetchAccounts(node, names);
  const links = linksOf ? viewOfJson(accounts).linksOf(linksOf) : [];
  const { facts, unchecked } = await askChainFacts(askerOf(node), accounts, links);
  warnOnce(...unchecked);
  return viewOfJson(accounts, facts);
}
