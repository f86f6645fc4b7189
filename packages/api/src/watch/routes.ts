import type { State } from '@oribi/chain';
import { type Action, field, formatLevel, parseChecksum256 } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { soundSerializerOf, tryDecode } from '../abis.ts';
import { ActionWriter } from '../json/action.ts';
import { traceToJson } from '../json/trace.ts';
import { flagParam, readOptionalParams, readParams, textParam } from '../params.ts';
import type { RouteContext } from '../route-context.ts';
import type { EventsAnswer, JourneyAnswer, WatchedTransaction } from './answers.ts';
import type { Journey } from './journey.ts';

/** Of accepted transactions, and again of the others. */
const MAX_TRANSACTIONS_PER_ANSWER = 200;
const MAX_BRIEF_DATA_BYTES = 512;
/** An ABI can make a few bytes into megabytes. */
const MAX_BRIEF_DATA_CHARACTERS = 2048;

const NOTHING: JourneyAnswer = { transaction: null, steps: [], actions: [], trace: null, explanation: null };

function briefAction({ account, name, data: bytes }: Action, state: State): WatchedTransaction['first_action'] {
  const serializer = bytes.length <= MAX_BRIEF_DATA_BYTES ? soundSerializerOf(state, account) : undefined;
  const data = tryDecode(serializer, serializer?.actionType(name), bytes);
  const isBrief = data !== undefined && JSON.stringify(data).length <= MAX_BRIEF_DATA_CHARACTERS;
  return { account, name, data: isBrief ? data : undefined };
}

function summaryOf(journey: Journey, { ledger }: RelayNode, state: State): WatchedTransaction {
  const { id, timeMs, from, actions, outcome, error, blocks } = journey;
  const authorizer = actions[0]?.authorization[0];
  return {
    id,
    time_ms: timeMs,
    from,
    first_action: actions[0] ? briefAction(actions[0], state) : null,
    action_count: actions.length,
    first_authorizer: authorizer ? formatLevel(authorizer) : null,
    outcome,
    error: error ?? null,
    block: blocks.find((block) => ledger.idAt(block.number) === block.id) ?? null,
  };
}

export function getEvents(body: string, node: RelayNode, context: RouteContext): EventsAnswer {
  const { log, run } = context.watch();
  const { sequence, blocks, alarms, transactions } = log;
  const cursor = readOptionalParams(body, (params) => textParam(params, 'cursor'));
  // A cursor from before a restart starts from the beginning.
  const after = (cursor.startsWith(run) && Number(cursor.slice(run.length))) || 0;
  return {
    cursor: run + sequence.last,
    status: context.status(),
    checked_count: transactions.checkedCount,
    is_sampling: transactions.isSampling(node.environment.clock.nowMs()),
    blocks: blocks.after(after),
    alarms: alarms.after(after),
    transactions: transactions
      .after(after, MAX_TRANSACTIONS_PER_ANSWER)
      .map((journey) => summaryOf(journey, node, node.ledger.head.state)),
  };
}

export async function getJourney(body: string, node: RelayNode, context: RouteContext): Promise<JourneyAnswer> {
  const { id, hasDetails } = readParams(body, (params) => ({
    id: field(params, 'id', parseChecksum256),
    hasDetails: flagParam(params, 'details'),
  }));
  const state = hasDetails ? await node.pending.state() : node.ledger.head.state;
  const journey = context.watch().log.transactions.get(id);
  if (!journey) return NOTHING;
  const { steps, actions, trace } = journey;
  const outline = { ...NOTHING, transaction: summaryOf(journey, node, state), steps };
  if (!hasDetails) return outline;
  return {
    ...outline,
    actions: actions.map(new ActionWriter(state).toJson),
    trace: trace ? traceToJson(trace, state) : null,
    explanation: trace?.explanation ?? null,
  };
}
