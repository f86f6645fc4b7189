import { withCode, withoutCode } from '@oribi/auth';
import {
  activeOf,
  type Authority,
  authorityFromJson,
  type Name,
  nativeAction,
  OribiError,
  parseName,
} from '@oribi/protocol';
import { NodeClient } from '../api/client.ts';
import type { AccountAnswer } from '../get/account-answer.ts';
import { authorityArgument } from '../input/authority.ts';
import { sendAs } from '../send/authorize.ts';
import type { SendOptions } from '../send/options.ts';

interface PermissionOptions extends SendOptions {
  readonly addCode?: boolean;
  readonly removeCode?: boolean;
}

interface Existing {
  readonly parent: Name;
  readonly authority: Authority;
}

async function findPermission(node: NodeClient, account: Name, permission: Name): Promise<Existing | undefined> {
  const { permissions } = await node.call<AccountAnswer>('get_account', { account_name: account });
  const found = permissions.find(({ perm_name }) => perm_name === permission);
  return found && { parent: found.parent, authority: authorityFromJson(found.required_auth) };
}

export async function setAccountPermission(
  options: PermissionOptions,
  accountText: string,
  permissionText: string,
  authorityText = '',
  parentText = '',
): Promise<void> {
  const node = new NodeClient(options);
  const [account, permission, givenParent] = [parseName(accountText), parseName(permissionText), parseName(parentText)];
  const changeCode = options.addCode ? withCode : options.removeCode ? withoutCode : undefined;

  let auth: Authority | undefined;
  let existing: Existing | undefined;
  if (changeCode) {
    const contract = parseName(authorityText || account);
    existing = await findPermission(node, account, permission);
    auth = changeCode(`${account}@${permission}`, contract, existing?.authority);
  } else if (authorityText === '') {
    throw new OribiError(
      'invalid_argument',
      'give an authority (a key, account@permission, JSON, a file or NULL), --add-code or --remove-code',
    );
  } else if (authorityText.toUpperCase() !== 'NULL') {
    auth = authorityArgument('the authority', authorityText);
    if (!givenParent && permission !== 'owner') existing = await findPermission(node, account, permission);
  }

  const parent = givenParent || (existing?.parent ?? (permission === 'owner' ? '' : 'active'));
  const action = auth
    ? nativeAction('updateauth', { account, permission, parent, auth })
    : nativeAction('deleteauth', { account, permission });
  await sendAs(node, options, activeOf(account), action);
}
