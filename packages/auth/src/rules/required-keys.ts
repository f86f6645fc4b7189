import { type Action, compareKeys, formatLevel, type PublicKey } from '@oribi/protocol';
import { AuthError } from '../explain/auth-error.ts';
import { explainSameTransaction } from '../explain/same-transaction.ts';
import { explainUnsatisfied } from '../explain/unsatisfied.ts';
import type { AccountView } from '../view.ts';
import { Checker } from './checker.ts';

/** Those of the candidates that should sign. Like nodeos, it does not ask whether a permission suits its action. */
export function requiredKeys(
  view: AccountView,
  actions: readonly Action[],
  candidates: readonly PublicKey[],
  delayMs: number,
): PublicKey[] {
  const provided = { keys: candidates, delayMs };
  const demands = actions.flatMap(({ authorization }) => authorization.map((level) => ({ level, delayMs })));
  const checker = new Checker(view, provided);
  const demand = demands.find(({ level }) => !checker.satisfies(level, delayMs));
  if (!demand) return checker.usedKeys().sort(compareKeys);
  const message = `the transaction declares ${formatLevel(demand.level)}, and the keys at hand do not satisfy it`;
  throw new AuthError(
    'unsatisfied_authorization',
    message,
    () =>
      explainSameTransaction(view, actions, provided) ??
      explainUnsatisfied({ view, demand, demands, provided, isCandidates: true }),
  );
}
