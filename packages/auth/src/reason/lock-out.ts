import type { Action, Name, PermissionLevel } from '@oribi/protocol';
import { rehearse } from '../draft.ts';
import { satisfies } from '../rules/checker.ts';
import { OWNER } from '../rules/names.ts';
import { reachOf } from '../rules/reach.ts';
import type { AccountView } from '../view.ts';

/** Whether anything at all meets the level: every key, after any wait, alone or through one contract. */
export function isSatisfiable(view: AccountView, level: PermissionLevel): boolean {
  const { keys, grants } = reachOf(view, [level]);
  // An action is signed or else sent by one contract, so keys and grants never add up.
  const ways = [{ keys }, ...grants.map((grant) => ({ levels: [grant] }))];
  return ways.some((way) => satisfies(view, level, { ...way, delayMs: Infinity }));
}

/** Those of the accounts whose owner nothing could satisfy after the actions, unless that is so already. */
export function findLockOuts(view: AccountView, actions: readonly Action[], accounts: readonly Name[]): Name[] {
  const draft = rehearse(view, actions);
  if (!draft) return [];
  const isLockedOut = (state: AccountView, actor: Name): boolean =>
    state.hasAccount(actor) && !isSatisfiable(state, { actor, permission: OWNER });
  return [...new Set(accounts)].filter((account) => isLockedOut(draft, account) && !isLockedOut(view, account));
}
