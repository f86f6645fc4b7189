import { ERROR_CODES, quoted, OribiError } from '@oribi/protocol';
import { force, type Forced, nodeIn, push, type Refusal } from '@oribi/testnet/steering';
import type { ActionFields, Verbs } from '../format/schema.ts';
import { knownWord, type Planner, type Work } from '../planner.ts';
import { planAction, planKeys } from './actions.ts';

type Send = Verbs['send'];

function actionsOf({ action, as, data, actions }: Send): ActionFields[] {
  if (actions && (action || as || data !== undefined))
    throw new OribiError('invalid_scenario', 'give one action, or "actions", but not both');
  if (actions) return actions;
  if (!action) throw new OribiError('invalid_scenario', '"action" is missing, as in "action: eosio.token::transfer"');
  if (!as) throw new OribiError('invalid_scenario', '"as" is missing: name the permission that the action declares');
  return [{ action, as, data }];
}

function fits(
  refusal: Pick<Refusal, 'name' | 'cause' | 'message'>,
  { error, cause, message = '' }: NonNullable<Send['refused']>,
): boolean {
  const isSame = (error ?? refusal.name) === refusal.name && (cause ?? refusal.cause) === refusal.cause;
  return isSame && refusal.message.includes(message);
}

function forcerOf({ via, refused, may_fail: mayFail }: Send, node: string, planner: Planner): string {
  if (via !== undefined)
    throw new OribiError(
      'invalid_scenario',
      'give "via" or "forced_by", but not both: the producer gets it at first hand',
    );
  if (mayFail)
    throw new OribiError(
      'invalid_scenario',
      '"may_fail" has no effect with "forced_by": without "refused", either verdict will do',
    );
  if (refused?.cause !== undefined)
    throw new OribiError('invalid_scenario', 'the refusal of a block has no "cause": give "error" or "message"');
  if (nodeIn(planner.layout, node).role !== 'producer')
    throw new OribiError('invalid_scenario', `${node} signs no blocks to force it into`);
  return node;
}

function checkAllRefused({ blockNumber, acceptedBy, refusedBy }: Forced, refused: NonNullable<Send['refused']>): void {
  if (acceptedBy.length > 0)
    throw new OribiError(
      'expectation_failed',
      `${acceptedBy.join(', ')} accepted block ${blockNumber}, and should have refused it`,
    );
  for (const { node, errorName: name, reason: message } of refusedBy) {
    if (fits({ name, message, cause: undefined }, refused)) continue;
    throw new OribiError(
      'expectation_failed',
      `${node} refused block ${blockNumber} for another reason: ${message} (${name})`,
    );
  }
}

export function planSend(send: Send, planner: Planner): Work {
  const { label, refused, may_fail: mayFail, forced_by: forcer } = send;
  const via = planner.runningNode(forcer === undefined ? send.via : forcerOf(send, forcer, planner));
  // Wrong decimals may be the very thing that the step expects to be refused.
  const keepsAmounts =
    refused !== undefined && forcer === undefined && /^$|precision|symbol/.test(refused.message ?? '');
  const actions = actionsOf(send).map((action) => planAction(action, planner, keepsAmounts));
  // A dishonest producer does not have the actors' keys.
  const keys = planKeys(actions, planner, forcer === undefined ? send.keys : (send.keys ?? []));
  const draft = { via, actions, keys, lifetimeMs: send.expires };
  if (refused && mayFail) throw new OribiError('invalid_scenario', 'give "refused" or "may_fail", but not both');
  if (refused?.error !== undefined) knownWord('error', refused.error, Object.keys(ERROR_CODES));
  if (label !== undefined && planner.labels.has(label))
    throw new OribiError('invalid_scenario', `the label ${quoted(label)} is taken`);
  if (label !== undefined) planner.labels.add(label);

  if (forcer !== undefined) {
    return async (session) => {
      const forced = await force(session, draft);
      if (label !== undefined) session.labelled.set(label, forced.id);
      if (refused) checkAllRefused(forced, refused);
    };
  }
  return async (session) => {
    const { id, refusal } = await push(session, draft);
    if (label !== undefined) session.labelled.set(label, id);
    if (refused && !refusal)
      throw new OribiError('expectation_failed', `${via} accepted it, and should have refused it`);
    if (!refusal || mayFail || (refused && fits(refusal, refused))) return;
    throw new OribiError('refused', `${via} refused it${refused ? ' for another reason' : ''}: ${refusal.toString()}`);
  };
}
