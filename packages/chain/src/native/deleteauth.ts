import { checkPermissionDeletion } from '@oribi/auth';
import { decodeNative } from '@oribi/protocol';
import type { RunningAction } from '../host/running-action.ts';
import { permissionRamBytes } from '../ram.ts';
import { permissionKey } from '../state/keys.ts';

export function deleteAuth(context: RunningAction): void {
  const { state } = context;
  const { account, permission: name } = decodeNative('deleteauth', context.action.data);
  context.requireAuth(account);
  const { authority } = checkPermissionDeletion(state, { account, permission: name });
  state.records.permissions.delete(permissionKey(account, name));
  state.records.permissionsUsedMs.delete(permissionKey(account, name));
  context.billRam(account, -permissionRamBytes(authority));
}
