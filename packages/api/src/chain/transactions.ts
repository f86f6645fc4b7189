// The routes that run a transaction.
import { type Explanation, refusalMessages } from '@oribi/auth';
import { DelayRefusedError, type State, type TransactionTrace } from '@oribi/chain';
import {
  asList,
  asObject,
  ChainError,
  type Checksum256,
  type ErrorName,
  isJsonObject,
  type JsonObject,
  type PackedTransaction,
  optionalField,
  refuse,
  variant,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { type CpuAccount, type RelayNode, spend } from '@oribi/relay';
import { Answer, INTERNAL_ERROR, refusal } from '../answer.ts';
import { ActionWriter } from '../json/action.ts';
import { type TraceLayout, TraceWriter } from '../json/trace.ts';
import { flagParam, isGeneralError, namingGeneralErrors, readBody, readParams } from '../params.ts';
import type { RouteContext } from '../route-context.ts';
import { fieldPacker } from './action-data.ts';
import { retryUntilIncluded } from './retry-transaction.ts';

const MAX_TRANSACTIONS_AT_ONCE = 1000;
const [OK, ACCEPTED] = [200, 202];
const INVALID: ErrorName = 'packed_transaction_type_exception';
const REFUSED_AT_THE_DOOR: ReadonlySet<ErrorName> = new Set([
  'expired_tx_exception',
  'tx_duplicate',
  'tx_duplicate_sig',
  'tx_resource_exhaustion',
]);

/** `client` pays for the CPU time that the chain does not bill. */
export type TransactionRoute = (
  body: string,
  node: RelayNode,
  context: RouteContext,
  client?: CpuAccount,
) => Promise<Answer>;

function unpack(json: unknown, state: State | undefined, client: CpuAccount | undefined): PackedTransaction {
  client?.check();
  return namingGeneralErrors(INVALID, 'the packed transaction is not valid', () =>
    spend(client, () => variant.toPackedTransaction(json, state ? fieldPacker(state) : () => undefined)),
  );
}

/** Only a transaction that comes as fields needs ABIs, and so only that one waits for the state. */
const needsAbis = (json: unknown): boolean => isJsonObject(json) && !variant.hasPackedTrx(json);

/** nodeos turns these away before it begins a trace, so they are errors even where a failure's trace was asked for. */
function hasNoTrace({ error, actions }: TransactionTrace): boolean {
  if (error === undefined || actions.length > 0) return false;
  return REFUSED_AT_THE_DOOR.has(error.name) || error instanceof DelayRefusedError || isGeneralError(error);
}

/** In nodeos an error that has passed through a trace has lost the type that would give it a status of its own. */
function refusalOf(trace: TransactionTrace): Answer {
  return refusal(trace.error!, {
    status: hasNoTrace(trace) ? undefined : INTERNAL_ERROR,
    explanation: trace.explanation,
    console: trace.actions.find(({ error }) => error)?.console,
  });
}

function resultText(trace: TransactionTrace, state: State, layout: TraceLayout, blockId?: Checksum256): string {
  const processed = new TraceWriter(trace, new ActionWriter(state), blockId).text(layout);
  return `{"transaction_id":"${trace.id}","processed":${processed}}`;
}

async function send(json: JsonObject, node: RelayNode, layout: TraceLayout, client?: CpuAccount): Promise<Answer> {
  const packed = unpack(json, needsAbis(json) ? await node.pending.state() : undefined, client);
  const trace = await node.submit(packed, client);
  return trace.error ? refusalOf(trace) : new Answer(ACCEPTED, resultText(trace, await node.pending.state(), layout));
}

export const sendTransaction: TransactionRoute = (body, node, _context, client) =>
  send(readBody(body, asObject), node, 'flat', client);

export const pushTransaction: TransactionRoute = (body, node, _context, client) =>
  send(readBody(body, asObject), node, 'nested', client);

export const sendTransaction2: TransactionRoute = async (body, node, _context, client) => {
  const { json, showsFailure, isRetried, blockCount } = readParams(body, (params) => ({
    json: params.transaction,
    showsFailure: flagParam(params, 'return_failure_trace', true),
    isRetried: flagParam(params, 'retry_trx'),
    blockCount: optionalField(params, 'retry_trx_num_blocks', variant.toUint(16)),
  }));
  const packed = unpack(json, needsAbis(json) ? await node.pending.state() : undefined, client);
  const trace = await node.submit(packed, client);
  if (trace.error && (!showsFailure || hasNoTrace(trace))) return refusalOf(trace);
  const included = isRetried && !trace.error ? await retryUntilIncluded(node, packed, blockCount) : undefined;
  const state = await node.pending.state();
  return new Answer(ACCEPTED, resultText(included?.trace ?? trace, state, 'flat', included?.blockId));
};

/** One after the other. A refusal takes its place in the list, and the rest go on. */
export const pushTransactions: TransactionRoute = async (body, node, _context, client) => {
  const list = readBody(body, asList(asObject));
  if (list.length > MAX_TRANSACTIONS_AT_ONCE) {
    refuse(
      'too_many_tx_at_once',
      `there are ${list.length} transactions, and the limit is ${MAX_TRANSACTIONS_AT_ONCE}`,
    );
  }
  const results: string[] = [];
  for (const json of list) {
    let explanation: Explanation | undefined;
    try {
      const trace = await node.submit(unpack(json, await node.pending.state(), client), client);
      explanation = trace.explanation;
      if (trace.error) throw trace.error;
      results.push(resultText(trace, await node.pending.state(), 'nested'));
    } catch (error) {
      if (!(error instanceof ChainError)) throw error;
      const lines = [`${error.code} ${error.name}: ${error.title}`, ...refusalMessages(error, explanation)];
      const processed = { error: lines.join('\n') };
      results.push(JSON.stringify({ transaction_id: ZERO_CHECKSUM, processed }));
    }
  }
  return new Answer(ACCEPTED, `[${results.join()}]`);
};

async function tryOut(
  body: string,
  node: RelayNode,
  mode: 'dry-run' | 'read-only',
  client?: CpuAccount,
): Promise<Answer> {
  const json = readParams(body, (params) => params.transaction);
  const trace = await node.try(unpack(json, await node.pending.state(), client), mode, client);
  return hasNoTrace(trace) ? refusalOf(trace) : new Answer(OK, resultText(trace, await node.pending.state(), 'flat'));
}

export const computeTransaction: TransactionRoute = (body, node, _context, client) =>
  tryOut(body, node, 'dry-run', client);

export const sendReadOnlyTransaction: TransactionRoute = (body, node, _context, client) =>
  tryOut(body, node, 'read-only', client);
