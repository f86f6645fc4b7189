import type { Included } from '@oribi/chain';
import { formatTimeSec, type PackedTransaction, refuse, SLOT_MS, slotToMs } from '@oribi/protocol';
import { History, type RelayNode } from '@oribi/relay';

/**
 * `retry_trx`: waits until an accepted transaction is irreversible, or has `blockCount` blocks on top of its own.
 * Whenever the node has given it up, it is sent again, until it expires.
 */
export async function retryUntilIncluded(
  node: RelayNode,
  packed: PackedTransaction,
  blockCount = Infinity,
): Promise<Included> {
  const { ledger, pending, environment } = node;
  const { id, transaction } = packed;
  const firstNumber = ledger.irreversible.number;
  for (;;) {
    await new Promise<void>((resume) => environment.clock.after(SLOT_MS, resume));
    if (node.isStopped) refuse('tx_resource_exhaustion', `the node stopped: ask another what became of ${id}`);
    const { irreversible, publicHead } = ledger;
    const isWaiting = pending.pool.get(id) !== undefined;
    const included = isWaiting ? undefined : await new History(ledger, ledger.head).findTransaction(id, firstNumber);
    if (included) {
      const { blockNumber } = included.trace;
      if (blockNumber <= irreversible.number || blockNumber + blockCount <= publicHead.headerState.number)
        return included;
    } else if (transaction.expiration * 1000 <= slotToMs(publicHead.headerState.header.timestamp)) {
      refuse(
        'expired_tx_exception',
        `no block took ${id} before it expired at ${formatTimeSec(transaction.expiration)}`,
      );
    } else if (!isWaiting) {
      await node.submit(packed);
    }
  }
}
