import { decodeNative, type Name, refuse } from '@oribi/protocol';
import type { ActionContext } from '../host/action-context.ts';
import { RAM_BYTES } from '../ram.ts';
import { linkKey } from '../state/keys.ts';
import type { State } from '../state/state.ts';
import { invalid } from './invalid.ts';

function canBeRequired(state: State, account: Name, requirement: Name): boolean {
  if (requirement === 'eosio.any' || state.findPermission(account, requirement)) return true;
  if (state.hasFeature('ONLY_LINK_TO_EXISTING_PERMISSION')) return false;
  // Before that fix, it was enough that any account had a permission of this name.
  return state.trees.permissions.valuesUnder('').some(({ name }) => name === requirement);
}

export function linkAuth(context: ActionContext): void {
  const { state } = context;
  const { account, code: contract, type: action, requirement } = decodeNative('linkauth', context.action.data);
  if (requirement === '') invalid('a link needs a permission; unlinkauth removes one');
  context.requireAuth(account);
  if (!state.hasAccount(contract)) refuse('account_query_exception', `there is no account ${contract} to link to`);
  if (!canBeRequired(state, account, requirement))
    refuse('permission_query_exception', `there is no permission ${account}@${requirement} to link`);

  const earlier = state.findLink(account, contract, action);
  if (earlier?.requirement === requirement)
    invalid(`${contract}::${action || '*'} is already linked to ${account}@${requirement}`);
  const serial = earlier?.serial ?? state.next('serial');
  state.trees.links.set(linkKey(account, contract, action), { account, contract, action, requirement, serial });
  if (!earlier) context.billRam(account, RAM_BYTES.link);
}

export function unlinkAuth(context: ActionContext): void {
  const { state } = context;
  const { account, code: contract, type: action } = decodeNative('unlinkauth', context.action.data);
  context.requireAuth(account);
  if (!state.findLink(account, contract, action)) invalid(`${account} has no link for ${contract}::${action || '*'}`);
  state.trees.links.delete(linkKey(account, contract, action));
  context.billRam(account, -RAM_BYTES.link);
}
