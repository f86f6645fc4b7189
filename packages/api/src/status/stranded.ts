// A node accepts a transaction by itself, so its "executed" is no promise that a producer will ever hear of it.
import { isJsonObject, parseTimeMs, SLOT_MS } from '@oribi/protocol';
import { Answer } from '../answer.ts';
import type { TransactionRoute } from '../chain/transactions.ts';
import type { NodeStatus } from './node-status.ts';

/** Past this age of the head, no block is merely on its way. */
const FRESH_HEAD_MS = 2 * SLOT_MS;
/** A status costs more than a transfer, so under load one serves many. */
const MAX_STATUS_AGE_MS = 50;

function whyStranded({ name, role, time, head, condition, schedule, peers }: NodeStatus): string | undefined {
  if (condition === 'halted') return 'no scheduled producer signs blocks';
  if (role === 'producer') return undefined;
  if (!peers.some(({ state }) => state === 'connected')) {
    // A node that has just started has not yet heard how its first dials went.
    const isDialing = peers.some(({ state }) => state === 'connecting');
    return isDialing ? undefined : `${name} signs no blocks, and is connected to no peer`;
  }
  const isOutOfReach = (producer: string): boolean =>
    peers.some((peer) => peer.name === producer && peer.state !== 'connected');
  const isStale = (): boolean => parseTimeMs(time) - parseTimeMs(head.time) > FRESH_HEAD_MS;
  return schedule.producers.every(isOutOfReach) && isStale() ? `${name} can reach no scheduled producer` : undefined;
}

/** What to tell whoever sends a transaction while no producer is in reach. */
export const strandedWarning = (reason: string): string =>
  `the transaction will not reach a block unless a producer comes back before it expires: ${reason}`;

/** Puts `warning` beside each accepted transaction's `processed`. */
function withWarning({ status, body }: Answer, warning: string): Answer {
  const answer: unknown = JSON.parse(body);
  for (const result of [answer].flat()) {
    if (isJsonObject(result) && isJsonObject(result.processed) && result.processed.receipt)
      Object.assign(result, { warning });
  }
  return new Answer(status, JSON.stringify(answer));
}

/** A route that sends transactions, with a warning in its answer while no producer is in reach. */
export function warningIfStranded(send: TransactionRoute): TransactionRoute {
  return async (body, node, context, client) => {
    const answer = await send(body, node, context, client);
    const reason = answer.status < 300 && whyStranded(context.recentStatus(MAX_STATUS_AGE_MS));
    return reason ? withWarning(answer, strandedWarning(reason)) : answer;
  };
}
