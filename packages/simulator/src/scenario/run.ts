import { messageOf } from '@oribi/protocol';
import type { Driver } from './driver.ts';
import type { Scenario } from './plan.ts';
import { type ChainInfo, Session } from './session.ts';

export interface Failure {
  readonly step: string;
  readonly line: number;
  readonly message: string;
}

export interface Outcome {
  readonly failure?: Failure;
  /** On the cluster's own clock. */
  readonly elapsedMs: number;
  readonly transactions: { readonly sent: number; readonly accepted: number };
  /** As the run ended. A node that does not answer has no `info`. */
  readonly nodes: readonly { readonly name: string; readonly info?: ChainInfo }[];
}

/** Runs the steps in order, up to the first that fails. */
export async function runSteps({ steps, network }: Scenario, driver: Driver): Promise<Outcome> {
  const session = new Session(driver);
  const startMs = driver.nowMs();
  let failure: Failure | undefined;
  for (const { title, line, work } of steps) {
    try {
      await work(session);
    } catch (error) {
      failure = { step: title, line, message: messageOf(error) };
      break;
    }
  }
  const nodes = [];
  for (const { name } of network.layout) nodes.push({ name, info: await session.info(name).catch(() => undefined) });
  const transactions = { sent: session.sent.size, accepted: session.acceptedCount };
  return { failure, elapsedMs: driver.nowMs() - startMs, transactions, nodes };
}
