import { type Action, activeOf, type Name, nativeAction, parseName } from '@oribi/protocol';
import { isNewAccount, withStartingResources } from '@oribi/testnet/starting-resources';
import { NodeClient } from '../api/client.ts';
import { note } from '../frame/terminal.ts';
import { authorityArgument } from '../input/authority.ts';
import { sendAs } from '../send/authorize.ts';
import type { SendOptions } from '../send/options.ts';
import { coreSymbolAt } from '../system/tables.ts';

export function newAccountAction(creator: Name, name: Name, ownerText: string, activeText?: string): Action {
  const owner = authorityArgument('owner', ownerText);
  const active = activeText ? authorityArgument('active', activeText) : owner;
  return nativeAction('newaccount', { creator, name, owner, active });
}

/** Buys RAM and stake for each account that the actions make, where the chain needs that, and says so. */
export async function withNeededResources(node: NodeClient, actions: readonly Action[]): Promise<Action[]> {
  return withStartingResources(actions, actions.some(isNewAccount) ? await coreSymbolAt(node) : undefined, {
    say: note,
  });
}

export async function createAccount(
  options: SendOptions,
  creatorText: string,
  nameText: string,
  ownerText: string,
  activeText?: string,
): Promise<void> {
  const creator = parseName(creatorText);
  const action = newAccountAction(creator, parseName(nameText), ownerText, activeText);
  const node = new NodeClient(options);
  const actions = await withNeededResources(node, [action]);
  if (actions.length > 1) note('"oribi system newaccount" takes amounts of your own');
  await sendAs(node, options, activeOf(creator), ...actions);
}
