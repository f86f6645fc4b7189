import { checkPermissionDeletion } from '@oribi/auth';
import { decodeNative } from '@oribi/protocol';
import type { ActionContext } from '../host/action-context.ts';
import { permissionRamBytes } from '../ram.ts';
import { permissionKey } from '../state/keys.ts';

export function deleteAuth(context: ActionContext): void {
  const { state } = context;
  const { account, permission: name } = decodeNative('deleteauth', context.action.data);
  context.requireAuth(account);
  const { authority } = checkPermissionDeletion(state, { account, permission: name });
  state.trees.permissions.delete(permissionKey(account, name));
  state.trees.permissionsUsedMs.delete(permissionKey(account, name));
  context.billRam(account, -permissionRamBytes(authority));
}
