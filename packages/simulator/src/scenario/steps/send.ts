import { ERROR_CODES, OribiError, quoted } from '@oribi/protocol';
import type { ActionFields, Verbs } from '../format/schema.ts';
import { knownWord, type Planner, type Work } from '../planner.ts';
import type { Refusal } from '../session.ts';
import { planAction, planKeys } from './actions.ts';
import { push } from './transactions.ts';

type Send = Verbs['send'];

function actionsOf({ action, as, data, actions }: Send): ActionFields[] {
  if (actions && (action || as || data !== undefined))
    throw new OribiError('invalid_scenario', 'give one action, or "actions", but not both');
  if (actions) return actions;
  if (!action) throw new OribiError('invalid_scenario', '"action" is missing, as in "action: eosio.token::transfer"');
  if (!as) throw new OribiError('invalid_scenario', '"as" is missing: name the permission that the action declares');
  return [{ action, as, data }];
}

function fits(refusal: Refusal, { error, cause, message = '' }: NonNullable<Send['refused']>): boolean {
  const isSame = (error ?? refusal.name) === refusal.name && (cause ?? refusal.cause) === refusal.cause;
  return isSame && refusal.message.includes(message);
}

export function planSend(send: Send, planner: Planner): Work {
  const { label, refused, may_fail: mayFail } = send;
  const via = planner.runningNode(send.via);
  // Wrong decimals may be the very thing that the step expects to be refused.
  const keepsAmounts = refused !== undefined && /^$|precision|symbol/.test(refused.message ?? '');
  const actions = actionsOf(send).map((action) => planAction(action, planner, keepsAmounts));
  const draft = { via, actions, keys: planKeys(actions, planner, send.keys), lifetimeMs: send.expires };
  if (refused && mayFail) throw new OribiError('invalid_scenario', 'give "refused" or "may_fail", but not both');
  if (refused?.error !== undefined) knownWord('error', refused.error, Object.keys(ERROR_CODES));
  if (label !== undefined && planner.labels.has(label))
    throw new OribiError('invalid_scenario', `the label ${quoted(label)} is taken`);
  if (label !== undefined) planner.labels.add(label);

  return async (session) => {
    const { id, refusal } = await push(session, draft);
    if (label !== undefined) session.labelled.set(label, id);
    if (refused && !refusal)
      throw new OribiError('expectation_failed', `${via} accepted it, and should have refused it`);
    if (!refusal || mayFail || (refused && fits(refusal, refused))) return;
    throw new OribiError('refused', `${via} refused it${refused ? ' for another reason' : ''}: ${refusal.toString()}`);
  };
}
