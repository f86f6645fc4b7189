// nodeos's trace API: a block's actions in the order in which they ran, with their data decoded.
import { type ActionTrace, INDEXED_ID_DIGITS, inOrderOfExecution, type Ran } from '@oribi/chain';
import {
  ChainError,
  formatSignature,
  formatSlot,
  formatTimeSec,
  type JsonObject,
  PackedTransaction,
  peekHeader,
  quoted,
  toHex,
} from '@oribi/protocol';
import { History, type RelayNode, StateHistory } from '@oribi/relay';
import { type Answer, refusal } from '../answer.ts';
import { ActionWriter } from '../json/action.ts';
import { optionalUint32Param, readParams, textParam } from '../params.ts';

/** Clients match on the status and on the message beside it, which are nodeos's. */
const refused = (code: 400 | 404, message: string, cause: string): Answer =>
  refusal(new ChainError(code === 400 ? 'invalid_http_request' : 'exception', cause), { status: [code, message] });

function deliveryToJson({ receipt, receiver, action, returnValue }: ActionTrace, actions: ActionWriter): JsonObject {
  const { data, hex_data } = actions.toJson(action);
  const { globalSequence } = receipt!;
  const returned = actions.returnValueText(action, returnValue);
  return {
    global_sequence: globalSequence > 0xffff_ffff ? String(globalSequence) : globalSequence,
    receiver,
    account: action.account,
    action: action.name,
    authorization: action.authorization.map(({ actor, permission }) => ({ account: actor, permission })),
    data: toHex(action.data),
    return_value: toHex(returnValue),
    ...(data !== hex_data && { params: data }),
    ...(returned !== undefined && { return_data: JSON.parse(returned) as unknown }),
  };
}

/** This API leaves out what was only delayed, expired or failed hard, and all context-free actions. */
const tookEffect = ({ trace }: Ran): boolean => ['executed', 'soft_fail'].includes(trace.receipt!.status);

function transactionToJson({ trace, source, blockId }: Ran, actions: ActionWriter): JsonObject {
  const { expiration, ref_block_num, ref_block_prefix, max_net_usage_words, max_cpu_usage_ms, delay_sec } =
    source.transaction;
  const deliveries = inOrderOfExecution(trace).filter(({ isContextFree }) => !isContextFree);
  return {
    id: trace.failedScheduled?.id ?? trace.id,
    block_num: trace.blockNumber,
    block_time: formatSlot(trace.slot),
    producer_block_id: blockId,
    actions: deliveries.map((delivery) => deliveryToJson(delivery, actions)),
    ...trace.receipt,
    signatures: source instanceof PackedTransaction ? source.signatures.map(formatSignature) : [],
    transaction_header: {
      expiration: formatTimeSec(expiration),
      ref_block_num,
      ref_block_prefix,
      max_net_usage_words,
      max_cpu_usage_ms,
      delay_sec,
    },
  };
}

/** What went wrong, where nodeos has one message for every bad request. */
function attempt<T>(read: () => T): T | ChainError {
  try {
    return read();
  } catch (error) {
    if (error instanceof ChainError) return error;
    throw error;
  }
}

export async function getBlockTrace(body: string, { ledger, pending }: RelayNode): Promise<JsonObject | Answer> {
  const number = attempt(() => readParams(body, (params) => optionalUint32Param(params, 'block_num')));
  if (typeof number !== 'number')
    return refused(400, 'Bad or missing block_num', number?.message ?? 'give a block_num');
  const stateHistory = StateHistory.of(ledger);
  const block = await stateHistory.block(number);
  const traces = block?.traces();
  if (!block || !traces) {
    const { begin, end } = stateHistory.range();
    const kept = end > 0 ? `those of blocks ${begin} to ${end - 1}` : 'none yet';
    return refused(404, 'Trace API: block trace missing', `this node has no traces of block ${number}: it has ${kept}`);
  }
  const status = number <= ledger.irreversible.number && ledger.idAt(number) === block.id ? 'irreversible' : 'pending';
  const { previous, timestamp, producer, transaction_mroot, action_mroot, schedule_version } = peekHeader(block.packed);
  const actions = new ActionWriter(await pending.state());
  return {
    id: block.id,
    number,
    previous_id: previous,
    status,
    timestamp: `${formatSlot(timestamp)}Z`,
    producer,
    transaction_mroot,
    action_mroot,
    schedule_version,
    transactions: traces.filter(tookEffect).map((ran) => transactionToJson(ran, actions)),
  };
}

export async function getTransactionTrace(body: string, { ledger, pending }: RelayNode): Promise<JsonObject | Answer> {
  const digits = attempt(() => readParams(body, (params) => textParam(params, 'id')).toLowerCase());
  const BAD_ID = 'Bad or missing transaction ID';
  if (typeof digits !== 'string') return refused(400, BAD_ID, digits.message);
  if (digits.length < INDEXED_ID_DIGITS || !/^[0-9a-f]{1,64}$/.test(digits))
    return refused(
      400,
      BAD_ID,
      `${quoted(digits)} is not a transaction's id: give its 64 hex digits, or the first ${INDEXED_ID_DIGITS} or more`,
    );
  const included = await new History(ledger).findTransaction(digits);
  if (!included) {
    const cause = `no block that this node keeps holds the transaction ${digits}`;
    return refused(404, 'Trace API: transaction id missing in the transaction id log files', cause);
  }
  const { id, blockNumber, receipt } = included.trace;
  const ran = (await StateHistory.of(ledger).block(blockNumber))?.traces()?.findLast(({ trace }) => trace.id === id);
  if (ran && tookEffect(ran)) return transactionToJson(ran, new ActionWriter(await pending.state()));
  const cause = ran ? `has it as ${receipt!.status}, so no action of it took effect` : 'is no longer traced here';
  return refused(404, 'Trace API: transaction trace missing', `block ${blockNumber}, which holds ${id}, ${cause}`);
}
