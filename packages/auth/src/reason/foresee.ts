// Why the chain would refuse a transaction, as far as accounts show it. No contract is run.
import {
  type Action,
  type Checksum256,
  type PackedTransaction,
  type PublicKey,
  recoverKeys,
  refuse,
  RepeatedSignerError,
  type Transaction,
} from '@oribi/protocol';
import { Draft } from '../draft.ts';
import { AuthError } from '../explain/auth-error.ts';
import type { Explanation } from '../explain/explanation.ts';
import { explainRefusal, NOTHING_DECLARED } from '../explain/refusal.ts';
import { explainSameTransaction } from '../explain/same-transaction.ts';
import { orWrongChain } from '../explain/wrong-chain.ts';
import { checkAuthorization } from '../rules/check.ts';
import type { Provided } from '../rules/checker.ts';
import { checkDeclaredExist, refuseDeletedDeclared } from '../rules/declared.ts';
import { requiredKeys } from '../rules/required-keys.ts';
import type { AccountView } from '../view.ts';

/** Either the reason for a refusal, or the keys whose signatures the chain would accept. */
export type Forecast = { readonly explanation: Explanation } | { readonly signers: readonly PublicKey[] };

const findDelayed = (): never =>
  refuse('tx_not_found', 'canceldelay cannot be judged from accounts alone: it depends on the delayed transaction');

export function foreseeRefusal(
  view: AccountView,
  actions: readonly Action[],
  provided: Provided,
): Explanation | undefined {
  const declared = actions.flatMap(({ authorization }) => authorization);
  if (declared.length === 0) return NOTHING_DECLARED;
  try {
    for (const action of actions) checkDeclaredExist(view, action, 'transaction_exception');
    checkAuthorization(view, actions, provided, { findDelayed });
    const draft = new Draft(view);
    for (const action of actions) draft.apply(action);
    const deleted = declared.find(({ actor, permission }) => !draft.findPermission(actor, permission));
    return deleted && refuseDeletedDeclared(deleted);
  } catch (error) {
    if (!(error instanceof AuthError)) throw error;
    return explainSameTransaction(view, actions, provided) ?? error.explanation;
  }
}

/** For a transaction with exactly the signatures that it bears. */
export function foreseeSigned(view: AccountView, packed: PackedTransaction, chainId: Checksum256): Forecast {
  const { actions, delay_sec } = packed.transaction;
  try {
    const keys = recoverKeys(packed.signatures, packed.signingDigest(chainId));
    const explanation = foreseeRefusal(view, actions, { keys, delayMs: delay_sec * 1000 });
    return explanation ? { explanation: orWrongChain(explanation, view, packed, chainId, keys) } : { signers: keys };
  } catch (error) {
    if (!(error instanceof RepeatedSignerError)) throw error;
    return { explanation: explainRefusal(view, packed, chainId, error)! };
  }
}

/** For a transaction that a wallet with these keys would sign. */
export function foreseeUnsigned(
  view: AccountView,
  transaction: Transaction,
  candidates: readonly PublicKey[],
): Forecast {
  const { actions } = transaction;
  const delayMs = transaction.delay_sec * 1000;
  // What no signature would fix comes first.
  const whoeverSigns = foreseeRefusal(view, actions, { levels: actions.flatMap(({ authorization }) => authorization) });
  if (whoeverSigns) return { explanation: whoeverSigns };
  try {
    const keys = requiredKeys(view, actions, candidates, delayMs);
    const explanation = foreseeRefusal(view, actions, { keys, delayMs });
    return explanation ? { explanation } : { signers: keys };
  } catch (error) {
    if (!(error instanceof AuthError)) throw error;
    return { explanation: error.explanation };
  }
}
