import type { NodeStatus } from '@oribi/api';
import { messageOf } from '@oribi/protocol';
import { type ChainInfo, type Driver, Session } from '@oribi/testnet/steering';
import type { Scenario } from './plan.ts';
import type { Moment } from './timeline.ts';

export interface Failure {
  readonly step: string;
  readonly line: number;
  readonly message: string;
}

/** A node that does not answer has only its name. */
export interface NodeOutcome {
  readonly name: string;
  readonly info?: ChainInfo;
  /** What its status says is wrong. It is asked only after a failure. */
  readonly problems?: readonly string[];
}

export interface Outcome {
  readonly failure?: Failure;
  /** On the cluster's own clock. */
  readonly elapsedMs: number;
  readonly transactions: { readonly sent: number; readonly accepted: number };
  /** As the run ended. */
  readonly nodes: readonly NodeOutcome[];
}

/** Where a failed run can be looked at while it is held open. */
export interface HeldRun {
  readonly outcome: Outcome;
  readonly dashboardUrl: string | undefined;
  readonly nodes: readonly { readonly name: string; readonly url: string }[];
  /** Of a run on processes. */
  readonly dataDir?: string;
}

export interface RunOptions {
  /** The folder that gets each node's log and the timeline. */
  readonly artifacts?: string | undefined;
  /** After a failure the nodes serve, with the dashboard in `pageFolder`, until `hold` resolves. */
  readonly pause?: { readonly pageFolder: string; hold(run: HeldRun): Promise<void> } | undefined;
}

async function nodeOutcome(session: Session, name: string, hasFailed: boolean): Promise<NodeOutcome> {
  const info = await session.info(name).catch(() => undefined);
  if (!info || !hasFailed) return { name, info };
  const status = await session.ask<NodeStatus>(name, '/v1/oribi/status').catch(() => undefined);
  return { name, info, problems: status?.problems.map(({ message }) => message) };
}

/** Runs the steps in order, up to the first that fails. */
export async function runSteps({ steps }: Scenario, driver: Driver, timeline: Moment[]): Promise<Outcome> {
  const session = new Session(driver);
  const startMs = driver.nowMs();
  let failure: Failure | undefined;
  for (const { title, line, work } of steps) {
    timeline.push({ time_ms: driver.nowMs(), kind: 'step', text: `${title}, on line ${line}` });
    try {
      await work(session);
    } catch (error) {
      failure = { step: title, line, message: messageOf(error) };
      timeline.push({ time_ms: driver.nowMs(), kind: 'failure', text: `${title} failed: ${failure.message}` });
      break;
    }
  }
  const nodes = [];
  for (const { name } of driver.layout) nodes.push(await nodeOutcome(session, name, failure !== undefined));
  const transactions = { sent: session.sent.size, accepted: session.acceptedCount };
  return { failure, elapsedMs: driver.nowMs() - startMs, transactions, nodes };
}
