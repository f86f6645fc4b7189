import { activeOf, nativeAction, parseName } from '@oribi/protocol';
import { NodeClient } from '../api/client.ts';
import { linksMadeBy, warnOfStrayLinks } from '../permissions/links.ts';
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
  const node = new NodeClient(options);
  // The guard says this of every transaction, but --force skips the guard.
  if (options.force) await warnOfStrayLinks(node, linksMadeBy([action]));
  await sendAs(node, options, activeOf(link.account), action);
}
