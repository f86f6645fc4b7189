import { decodeNative } from '@oribi/protocol';
import type { RunningAction } from '../host/running-action.ts';
import { cancelScheduled } from '../scheduled/defer.ts';
import { senderIdOfDelayed } from '../scheduled/queue.ts';

/** Who may cancel was settled with the transaction's authorizations. */
export function cancelDelay(context: RunningAction): void {
  const { canceling_auth, trx_id } = decodeNative('canceldelay', context.action.data);
  context.requireAuth(canceling_auth.actor);
  cancelScheduled(context, '', senderIdOfDelayed(trx_id));
}
