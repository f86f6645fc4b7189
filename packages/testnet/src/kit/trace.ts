import { soundSerializerOf, tryDecode } from '@oribi/api';
import type { ActionTrace as Delivery, RamDelta, State, TransactionTrace } from '@oribi/chain';
import { type Action, formatLevel, toHex } from '@oribi/protocol';
import { RefusalError } from './errors.ts';
import type { ActionTrace, Trace } from './types/transactions.ts';

function ramByAccount(deltas: readonly RamDelta[]): Record<string, number> {
  const sums = new Map<string, number>();
  for (const { account, delta } of deltas) sums.set(account, (sums.get(account) ?? 0) + delta);
  return Object.fromEntries(sums);
}

/** `dataOf` has what was decoded so far, since an action's notifications all show its data. */
function describeDelivery(state: State, delivery: Delivery, dataOf: Map<Action, unknown>): ActionTrace {
  const { receiver, action, console, returnValue, ramDeltas } = delivery;
  const abi = soundSerializerOf(state, action.account);
  const decoded = (type: string | undefined, bytes: Uint8Array): unknown => tryDecode(abi, type, bytes) ?? toHex(bytes);
  if (!dataOf.has(action)) dataOf.set(action, decoded(abi?.actionType(action.name), action.data));
  return {
    receiver,
    account: action.account,
    name: action.name,
    authorization: action.authorization.map(formatLevel),
    data: dataOf.get(action),
    console,
    returnValue: returnValue.length > 0 ? decoded(abi?.resultType(action.name), returnValue) : undefined,
    ram: ramByAccount(ramDeltas),
  };
}

/** One that failed has no receipt, and was the last to run. */
const turnOf = ({ receipt }: Delivery): number => receipt?.globalSequence ?? Number.MAX_SAFE_INTEGER;

/** The trace as a test reads it. It throws if the transaction was refused. */
export function outcomeOf(state: State, raw: TransactionTrace): Trace {
  const ran = raw.actions.filter(({ receipt, error }) => receipt ?? error).sort((a, b) => turnOf(a) - turnOf(b));
  const dataOf = new Map<Action, unknown>();
  const actions = ran.map((delivery) => describeDelivery(state, delivery, dataOf));
  const trace = {
    id: raw.id,
    actions,
    console: ran.map(({ console }) => console).join(''),
    returnValue: actions[0]?.returnValue,
    ram: ramByAccount(ran.flatMap(({ ramDeltas }) => ramDeltas).concat(raw.ramDelta ?? [])),
    cpuUs: raw.receipt?.cpu_usage_us ?? raw.elapsedUs,
    netBytes: raw.netUsageBytes,
  };
  const { error, explanation } = raw;
  if (!error) return trace;
  throw new RefusalError({ code: error.code, errorName: error.name, reason: error.message, explanation, trace });
}
