import type { JourneyAnswer, JourneyStep } from '@oribi/api';
import type { Explanation } from '@oribi/auth/public';
import type { ActionJson, ActionTraceJson, HistoryJson, ReceiptJson, TraceJson } from '../chain/answers.ts';
import { call } from '../chain/call.ts';
import type { Cluster } from '../cluster/cluster.ts';
import { post } from '../cluster/request.ts';
import { decisive, fateOf, type Report } from '../cluster/transaction-list.ts';

export interface Sighting extends Report {
  readonly origin: string;
  readonly steps: readonly JourneyStep[];
}

const askJourney = (origin: string, parameters: object): Promise<JourneyAnswer> =>
  post(`${origin}/v1/oribi/get_journey`, parameters);

/**
 * What each node remembers of a transaction. Under load a node soon forgets, so what it said before, in `known`,
 * is kept, and still turns irreversible.
 */
export async function loadSightings(cluster: Cluster, id: string, known: Map<string, Sighting>): Promise<Sighting[]> {
  await Promise.all(
    cluster.present.map(async ({ name: node, origin, status }) => {
      if (known.get(node)?.fate === 'irreversible') return;
      const answer = await askJourney(origin, { id }).catch(() => undefined);
      const { transaction, steps } = (answer?.transaction ? answer : known.get(node)) ?? {};
      if (!transaction || !steps) return;
      known.set(node, { node, origin, transaction, steps, fate: fateOf(transaction, status.irreversible.number) });
    }),
  );
  return [...known.values()];
}

export interface Run {
  /** As they were sent. They stand in for a trace where the transaction was refused before any ran. */
  readonly actions: readonly ActionJson[];
  readonly traces: readonly ActionTraceJson[];
  readonly receipt: ReceiptJson | null;
  readonly explanation: Explanation | null;
  readonly blockNumber?: number;
}

/** The run in its block if it has one, or else the run that a node remembers. */
export async function loadRun(cluster: Cluster, id: string, sightings: readonly Sighting[]): Promise<Run> {
  const sighting = decisive(sightings.filter(({ node }) => cluster.present.some(({ name }) => name === node)));
  if (sighting && !sighting.transaction.block) {
    const { actions, trace, explanation } = await askJourney(sighting.origin, { id, details: true });
    const { action_traces: traces = [], receipt = null } = (trace ?? {}) as Partial<TraceJson>;
    return { actions: actions as ActionJson[], traces, receipt, explanation };
  }
  const { traces, trx, block_num } = await (sighting
    ? post<HistoryJson>(`${sighting.origin}/v1/history/get_transaction`, { id })
    : call<HistoryJson>(cluster, 'history/get_transaction', { id }));
  return { actions: [], traces, receipt: trx?.receipt ?? null, explanation: null, blockNumber: block_num };
}
