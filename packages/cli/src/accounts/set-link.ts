import { activeOf, nativeAction, parseName } from '@oribi/protocol';
import { NodeClient } from '../api/client.ts';
import { sendAs } from '../send/authorize.ts';
import type { SendOptions } from '../send/options.ts';

/** `ALL` and `NULL` count only in capitals, since `all` and `null` are names. */
export async function setActionPermission(
  options: SendOptions,
  account: string,
  contract: string,
  actionText: string,
  requirement: string,
): Promise<void> {
  const link = {
    account: parseName(account),
    code: parseName(contract),
    type: actionText === 'ALL' ? '' : parseName(actionText),
  };
  const action =
    requirement === 'NULL'
      ? nativeAction('unlinkauth', link)
      : nativeAction('linkauth', { ...link, requirement: parseName(requirement) });
  await sendAs(new NodeClient(options), options, activeOf(link.account), action);
}
