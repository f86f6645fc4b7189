import { activeOf, nativeAction, parseName } from '@oribi/protocol';
import { NodeClient } from '../api/client.ts';
import { authorityArgument } from '../input/authority.ts';
import { sendAs } from '../send/authorize.ts';
import type { SendOptions } from '../send/options.ts';

export async function createAccount(
  options: SendOptions,
  creatorText: string,
  nameText: string,
  ownerText: string,
  activeText?: string,
): Promise<void> {
  const [creator, name] = [parseName(creatorText), parseName(nameText)];
  const owner = authorityArgument('owner', ownerText);
  const active = activeText ? authorityArgument('active', activeText) : owner;
  const action = nativeAction('newaccount', { creator, name, owner, active });
  await sendAs(new NodeClient(options), options, activeOf(creator), action);
}
