import { type Action, refuse } from '@oribi/protocol';
import { Draft } from '../draft.ts';
import { AuthError } from '../explain/auth-error.ts';
import type { Explanation } from '../explain/explanation.ts';
import { NOTHING_DECLARED } from '../explain/refusal.ts';
import { explainSameTransaction } from '../explain/same-transaction.ts';
import { checkAuthorization } from '../rules/check.ts';
import type { Provided } from '../rules/checker.ts';
import { checkDeclaredExist } from '../rules/declared.ts';
import type { AccountView } from '../view.ts';

const findDelayed = (): never =>
  refuse('tx_not_found', 'canceldelay cannot be judged from accounts alone: it depends on the delayed transaction');

/** Why the chain would refuse these actions, as far as accounts show it. No contract is run. */
export function foreseeRefusal(
  view: AccountView,
  actions: readonly Action[],
  provided: Provided,
): Explanation | undefined {
  if (actions.every(({ authorization }) => authorization.length === 0)) return NOTHING_DECLARED;
  try {
    for (const action of actions) checkDeclaredExist(view, action, 'transaction_exception');
    checkAuthorization(view, actions, provided, { findDelayed });
    const draft = new Draft(view);
    for (const action of actions) draft.apply(action);
    return undefined;
  } catch (error) {
    if (!(error instanceof AuthError)) throw error;
    return explainSameTransaction(view, actions, provided) ?? error.explanation;
  }
}
