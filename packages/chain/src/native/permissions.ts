// The native actions that change an account's permissions and links. Their rules are in @oribi/auth, and here they are
// stored and billed. nodeos: apply_eosio_updateauth and its siblings.
import { checkLink, checkPermissionDeletion, checkPermissionUpdate, checkUnlink } from '@oribi/auth';
import { decodeNative } from '@oribi/protocol';
import { putPermission } from '../accounts.ts';
import type { RunningAction } from '../host/running-action.ts';
import { permissionRamBytes, RAM_BYTES } from '../ram.ts';
import { linkKey, permissionKey } from '../state/keys.ts';

export function updateAuth(context: RunningAction): void {
  const { state } = context;
  const update = decodeNative('updateauth', context.action.data);
  const { account, permission: name, parent, auth: authority } = update;
  context.requireAuth(account);
  checkPermissionUpdate(state, update);
  context.billRam(account, putPermission(state, { account, name, parent, authority }, context.timeMs));
}

export function deleteAuth(context: RunningAction): void {
  const { state } = context;
  const { account, permission: name } = decodeNative('deleteauth', context.action.data);
  context.requireAuth(account);
  const { authority } = checkPermissionDeletion(state, { account, permission: name });
  state.records.permissions.delete(permissionKey(account, name));
  state.records.permissionsUsedMs.delete(permissionKey(account, name));
  context.billRam(account, -permissionRamBytes(authority));
}

export function linkAuth(context: RunningAction): void {
  const { state } = context;
  const link = decodeNative('linkauth', context.action.data);
  const { account, code: contract, type: action, requirement } = link;
  // An empty requirement is refused before the sender is looked at.
  if (requirement !== '') context.requireAuth(account);
  checkLink(state, link, (wanted) => state.hasPermissionNamed(wanted));

  const earlier = state.findLink(account, contract, action);
  const serial = earlier?.serial ?? state.next('serial');
  state.records.links.set(linkKey(account, contract, action), { account, contract, action, requirement, serial });
  if (!earlier) context.billRam(account, RAM_BYTES.link);
}

export function unlinkAuth(context: RunningAction): void {
  const { state } = context;
  const { account, code: contract, type: action } = decodeNative('unlinkauth', context.action.data);
  context.requireAuth(account);
  checkUnlink(state, { account, code: contract, type: action });
  state.records.links.delete(linkKey(account, contract, action));
  context.billRam(account, -RAM_BYTES.link);
}
