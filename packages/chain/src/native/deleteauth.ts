import { decodeNative } from '@oribi/protocol';
import { getPermission } from '../accounts.ts';
import type { ActionContext } from '../host/action-context.ts';
import { permissionRamBytes } from '../ram.ts';
import { permissionKey } from '../state/keys.ts';
import { invalid } from './invalid.ts';

export function deleteAuth(context: ActionContext): void {
  const { state } = context;
  const { account, permission: name } = decodeNative('deleteauth', context.action.data);
  context.requireAuth(account);
  if (name === 'owner' || name === 'active') invalid(`every account keeps its ${name} permission`);

  const link = state.linksOf(account).find(({ requirement }) => requirement === name);
  if (link) invalid(`${account}@${name} is linked to ${link.contract}::${link.action || '*'}: unlink it first`);
  const { authority } = getPermission(state, { actor: account, permission: name });
  const child = state.permissionsOf(account).find(({ parent }) => parent === name);
  if (child) invalid(`${account}@${name} is the parent of ${child.name}: delete that first`);

  state.trees.permissions.delete(permissionKey(account, name));
  state.trees.permissionsUsedMs.delete(permissionKey(account, name));
  context.billRam(account, -permissionRamBytes(authority));
}
