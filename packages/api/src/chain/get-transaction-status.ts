import type { Included } from '@oribi/chain';
import { field, formatSlot, formatTimeMs, type JsonObject, refuse, variant, ZERO_CHECKSUM } from '@oribi/protocol';
import { History, type RelayNode } from '@oribi/relay';
import { readParams } from '../params.ts';
import type { RouteContext } from '../route-context.ts';

const timeOf = (expiration: number): string => formatTimeMs(expiration * 1000);

function inBlock({ blockId, receipt, trace }: Included, irreversibleNumber: number): JsonObject {
  return {
    state: trace.blockNumber > irreversibleNumber ? 'IN_BLOCK' : 'IRREVERSIBLE',
    block_number: trace.blockNumber,
    block_id: blockId,
    block_timestamp: formatSlot(trace.slot),
    expiration: typeof receipt?.trx === 'object' ? timeOf(receipt.trx.transaction.expiration) : undefined,
  };
}

/** All is read before the first wait, so that the answer tells of one moment. */
export async function getTransactionStatus(
  body: string,
  { ledger, pending }: RelayNode,
  { drops }: RouteContext,
): Promise<JsonObject> {
  const id = readParams(body, (params) => field(params, 'id', variant.toChecksum));
  if (id === ZERO_CHECKSUM) refuse('invalid_http_request', 'no transaction has an id of all zeros');
  const { irreversible } = ledger;
  const head = ledger.publicHead.headerState;
  const chain = {
    head_number: head.number,
    head_id: head.id,
    head_timestamp: formatSlot(head.header.timestamp),
    irreversible_number: irreversible.number,
    irreversible_id: irreversible.id,
    irreversible_timestamp: formatSlot(irreversible.header.timestamp),
    earliest_tracked_block_id: ledger.idAt(ledger.archive.earliestNumber()),
    earliest_tracked_block_number: ledger.archive.earliestNumber(),
  };

  const waiting = pending.pool.get(id);
  if (waiting) {
    const expiration = timeOf(waiting.packed.transaction.expiration);
    return { state: waiting.isForkedOut ? 'FORKED_OUT' : 'LOCALLY_APPLIED', expiration, ...chain };
  }
  const drop = drops.get(id);
  // A block of our own has taken its transactions from the pool before it is public.
  const included = await new History(ledger, ledger.head).findTransaction(id);
  if (included && included.trace.blockNumber > head.number) return { state: 'LOCALLY_APPLIED', ...chain };
  if (included) return { ...inBlock(included, irreversible.number), ...chain };
  if (drop) return { state: 'FAILED', expiration: timeOf(drop.expiration), ...chain, error: drop.error };
  return { state: 'UNKNOWN', ...chain };
}
