import { formatSlot, int64ToJson, type JsonObject, optionalField, refuse, variant } from '@oribi/protocol';
import { History, type RelayNode } from '@oribi/relay';
import { ActionWriter } from '../json/action.ts';
import { TraceWriter } from '../json/trace.ts';
import { MAX_PAGE_ROWS, pageOf } from '../page.ts';
import { nameParam, readParams } from '../params.ts';

/** As a `pos`: just past the latest action. */
const END = -1;
const DEFAULT_OFFSET = -20;

/** The actions from `pos` to `pos + offset`, both included, oldest first. */
export async function getActions(body: string, { ledger, pending }: RelayNode): Promise<JsonObject> {
  const { account, position, offset } = readParams(body, (params) => ({
    account: nameParam(params, 'account_name'),
    position: optionalField(params, 'pos', variant.toInt(32)) ?? END,
    offset: optionalField(params, 'offset', variant.toInt(32)) ?? DEFAULT_OFFSET,
  }));
  // Nothing waits after this, so no block is pruned in the middle of the answer.
  const writer = new ActionWriter(await pending.state());
  const last_irreversible_block = ledger.irreversible.number;
  const head_block_num = ledger.publicHead.headerState.number;
  const history = new History(ledger);
  const from = position === END ? history.countActions(account) : position;
  const first = Math.max(from + Math.min(offset, 0), 0);
  // One more than fits tells whether there is more.
  const last = Math.min(from + Math.max(offset, 0), first + MAX_PAGE_ROWS);

  const earliestNumber = ledger.archive.earliestNumber();
  const firstKept = earliestNumber > 1 ? history.firstKeptAction(account) : 0;
  if (last < firstKept && position !== END)
    refuse(
      'unknown_block_exception',
      `this node keeps blocks from ${earliestNumber} on, and so the actions of ${account} from ${firstKept} on: ask for those, or ask a node that keeps more`,
    );
  const pruned = earliestNumber > 1 && {
    earliest_available_block_num: earliestNumber,
    earliest_available_action_seq: firstKept,
  };

  const found = history.actions(account, first, last);
  const { rows, next } = pageOf(found, MAX_PAGE_ROWS, ({ sequence, delivery, trace, blockId }) => ({
    global_action_seq: int64ToJson(BigInt(delivery.receipt!.globalSequence)),
    account_action_seq: sequence,
    block_num: trace.blockNumber,
    block_time: formatSlot(trace.slot),
    action_trace: new TraceWriter(trace, writer, blockId).deliveryToJson(delivery),
    irreversible: trace.blockNumber <= last_irreversible_block,
  }));
  return { actions: rows, last_irreversible_block, head_block_num, more: next && true, ...pruned };
}
