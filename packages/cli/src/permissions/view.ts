import { type AccountView, loadView } from '@oribi/auth';
import { NodeRefusal } from '@oribi/client';
import type { Name } from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { warn } from '../frame/terminal.ts';
import type { AccountAnswer } from '../get/account-answer.ts';

/** Nodes before Leap 4 have no error of their own for it. */
const isUnknownAccount = (error: unknown): boolean =>
  error instanceof NodeRefusal && (error.name === 'account_query_exception' || error.message.includes('unknown key'));

/** These accounts as the node has them now, with all that they delegate to. */
export async function viewFrom(node: NodeClient, names: readonly Name[]): Promise<AccountView> {
  let hidesLinks = false;
  const view = await loadView(names, async (account_name) => {
    try {
      const answer = await node.call<AccountAnswer>('get_account', { account_name });
      hidesLinks ||= answer.eosio_any_linked_actions === undefined;
      return answer;
    } catch (error) {
      if (isUnknownAccount(error)) return undefined;
      throw error;
    }
  });
  if (hidesLinks) warn('this node is too old to report links, so every action is taken as not linked');
  return view;
}
