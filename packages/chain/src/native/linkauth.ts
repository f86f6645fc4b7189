import { checkLink, checkUnlink } from '@oribi/auth';
import { decodeNative } from '@oribi/protocol';
import type { RunningAction } from '../host/running-action.ts';
import { RAM_BYTES } from '../ram.ts';
import { linkKey } from '../state/keys.ts';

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
