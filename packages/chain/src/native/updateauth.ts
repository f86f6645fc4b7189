import { checkPermissionUpdate } from '@oribi/auth';
import { decodeNative } from '@oribi/protocol';
import { putPermission } from '../accounts.ts';
import type { RunningAction } from '../host/running-action.ts';

export function updateAuth(context: RunningAction): void {
  const { state } = context;
  const update = decodeNative('updateauth', context.action.data);
  const { account, permission: name, parent, auth: authority } = update;
  context.requireAuth(account);
  checkPermissionUpdate(state, update);
  context.billRam(account, putPermission(state, { account, name, parent, authority }, context.timeMs));
}
