import { checkAuthorityFactors, checkAuthorityShape } from '@oribi/auth';
import { decodeNative, type Name } from '@oribi/protocol';
import { getPermission, putPermission } from '../accounts.ts';
import type { ActionContext } from '../host/action-context.ts';
import { invalid, RESERVED_PREFIX } from './invalid.ts';

function checkPlaceInTree(name: Name, parent: Name): void {
  if (name === '') invalid('a permission needs a name');
  if (name.startsWith(RESERVED_PREFIX))
    invalid(`the permission name ${name} is reserved, as all that start with "${RESERVED_PREFIX}" are`);
  if (name === parent) invalid(`the permission ${name} cannot be its own parent`);
  if (name === 'active' && parent !== 'owner') invalid('the parent of active must be owner');
  if (name === 'owner' && parent !== '') invalid('owner has no parent: give the empty name');
  if (name !== 'owner' && parent === '') invalid(`the permission ${name} needs a parent, such as active`);
}

export function updateAuth(context: ActionContext): void {
  const { state } = context;
  const { account, permission: name, parent, auth: authority } = decodeNative('updateauth', context.action.data);
  context.requireAuth(account);
  checkPlaceInTree(name, parent);
  checkAuthorityShape(authority, `${account}@${name}`);
  const longestWaitSec = authority.waits.at(-1)?.wait_sec ?? 0;
  if (longestWaitSec > state.maxDelaySec)
    invalid(`a wait of ${longestWaitSec} s passes the chain's longest delay, ${state.maxDelaySec} s`);
  checkAuthorityFactors(state, authority);

  if (name !== 'owner') getPermission(state, { actor: account, permission: parent });
  const earlier = state.findPermission(account, name);
  if (earlier && earlier.parent !== parent) {
    invalid(`${account}@${name} is under ${earlier.parent} and cannot move to ${parent}: delete it and make it again`);
  }
  context.billRam(account, putPermission(state, { account, name, parent, authority }, context.timeMs));
}
