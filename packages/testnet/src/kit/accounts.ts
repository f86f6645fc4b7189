// The actions behind the methods that set accounts up. Each is made of the state as it is when its turn comes.
import { withCode } from '@oribi/auth';
import type { State } from '@oribi/chain';
import {
  type Action,
  activeOf,
  asString,
  type Authority,
  formatLevel,
  type Name,
  nativeAction,
  parseLevel,
  parseName,
  type PermissionLevel,
  singleKeyAuthority,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { TOKEN_CONTRACT } from '../system/core-token.ts';
import { marketSymbolOf } from '../system/market.ts';
import { withStartingResources } from '../system/starting-resources.ts';
import { packAction } from './actions.ts';
import { fail } from './errors.ts';
import { existingAccount } from './input.ts';
import type { Keyring } from './keyring.ts';
import type { TestChain } from './test-chain.ts';

export function existingLevel(state: State, text: unknown): PermissionLevel {
  const level = parseLevel(asString(text));
  existingAccount(state, level.actor);
  return level;
}

export function newAccounts(names: readonly unknown[], keyring: Keyring): Action[] {
  if (names.length === 0) fail('name at least one account to create');
  return names.map(parseName).map((name) => {
    const owner = singleKeyAuthority(keyring.holdLabelled(name).publicKey);
    return nativeAction(
      'newaccount',
      { creator: SYSTEM_ACCOUNT, name, owner, active: owner },
      activeOf(SYSTEM_ACCOUNT),
    );
  });
}

/** Buys RAM and stake for each account that the actions make, where the chain needs that, and logs it. */
export const withNeededResources = (testChain: TestChain, state: State, actions: readonly Action[]): Action[] =>
  withStartingResources(actions, marketSymbolOf(state), { say: testChain.settings.log });

export function funding(state: State, account: unknown, quantity: unknown): Action {
  const data = { from: SYSTEM_ACCOUNT, to: existingAccount(state, account), quantity, memo: '' };
  return packAction(state, { account: TOKEN_CONTRACT, name: 'transfer', authorization: [SYSTEM_ACCOUNT], data });
}

/** Active, unless the permission lies beyond its reach. */
function leastAbove(state: State, actor: Name, permission: Name): PermissionLevel {
  let name: Name | undefined = permission;
  while (name && name !== 'active') name = state.findPermission(actor, name)?.parent;
  return { actor, permission: name || 'owner' };
}

export function permissionChange(state: State, level: PermissionLevel, auth: Authority | null, under?: Name): Action {
  const { actor: account, permission } = level;
  const present = state.findPermission(account, permission);
  const parent = parseName(under ?? present?.parent ?? 'active');
  const declared = leastAbove(state, account, present ? permission : parent);
  return auth
    ? nativeAction('updateauth', { account, permission, parent, auth }, declared)
    : nativeAction('deleteauth', { account, permission }, declared);
}

export function codeGrant(state: State, level: PermissionLevel, contract: unknown = level.actor): Action {
  const present = state.findPermission(level.actor, level.permission)?.authority;
  return permissionChange(state, level, withCode(formatLevel(level), existingAccount(state, contract), present));
}

export function linking(level: PermissionLevel, contract: unknown, action: unknown = ''): Action {
  const link = { account: level.actor, code: parseName(contract), type: parseName(action) };
  return nativeAction('linkauth', { ...link, requirement: level.permission }, activeOf(level.actor));
}

export function unlinking(account: Name, contract: unknown, action: unknown = ''): Action {
  return nativeAction('unlinkauth', { account, code: parseName(contract), type: parseName(action) }, activeOf(account));
}
