import { type Action, ChainError } from '@oribi/protocol';
import { changesPermissions, type Draft, rehearse } from '../draft.ts';
import { demandsOf } from '../rules/check.ts';
import { Checker, type Provided } from '../rules/checker.ts';
import { checkDeclaredExist } from '../rules/declared.ts';
import { formatAction } from '../rules/names.ts';
import type { AccountView } from '../view.ts';
import { makeFix } from './command.ts';
import type { Explanation } from './explanation.ts';

const MAX_ACTIONS_REHEARSED = 64;

/** How many of its checks an action passes, in the chain's order: 3 is all. */
function checksPassed(view: AccountView, action: Action, provided: Provided): number {
  let passed = 0;
  try {
    checkDeclaredExist(view, action, 'transaction_exception');
    passed++;
    const demands = demandsOf(view, [action], provided, {});
    passed++;
    const checker = new Checker(view, provided);
    if (demands.every(({ level, delayMs }) => checker.satisfies(level, delayMs))) passed++;
  } catch (error) {
    if (!(error instanceof ChainError)) throw error;
  }
  return passed;
}

const ALL_CHECKS = 3;

/** The first action that fails, if it would get further once the changes before it were on the chain. */
function findLeaning(
  view: AccountView,
  actions: readonly Action[],
  provided: Provided,
): { index: number; changes: Action[]; draft: Draft } | undefined {
  const index = actions.findIndex((action) => checksPassed(view, action, provided) < ALL_CHECKS);
  const action = actions[index];
  const changes = actions.slice(0, index).filter(changesPermissions);
  const draft = action && changes.length > 0 && rehearse(view, changes);
  if (!draft || checksPassed(draft, action, provided) <= checksPassed(view, action, provided)) return undefined;
  return { index, changes, draft };
}

export function explainSameTransaction(
  view: AccountView,
  actions: readonly Action[],
  provided: Provided,
): Explanation | undefined {
  if (actions.length > MAX_ACTIONS_REHEARSED || !actions.slice(0, -1).some(changesPermissions)) return undefined;
  const leaning = findLeaning(view, actions, provided);
  if (!leaning) return undefined;
  const { index, changes, draft } = leaning;
  const { account, name } = actions[index]!;
  // A fix is one transaction, and a longer chain of changes takes several.
  const isOneStep = !findLeaning(draft, actions.slice(index), provided);
  return {
    cause: 'same-transaction',
    summary:
      `action ${index + 1} (${formatAction(account, name)}) leans on a permission or link that this transaction makes, ` +
      'but every authorization is checked before any action runs. ' +
      'Send the changes that come before it first, and the rest afterwards',
    tree: null,
    fix: isOneStep ? makeFix(changes, 'nothing that the transaction did not already give') : null,
  };
}
