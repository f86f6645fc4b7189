import type { Clock, Logger } from '@oribi/p2p/environment';
import type { NodeStatus, Problem } from './node-status.ts';

const CHECK_INTERVAL_MS = 2000;

/** A skew's figure changes all the time, and is no news. */
export const problemKey = ({ kind, subject, message }: Problem): string => (subject ? `${kind} ${subject}` : message);

export interface ProblemChange {
  readonly status: NodeStatus;
  readonly begun: readonly Problem[];
  readonly ended: readonly Problem[];
}

const without = (problems: readonly Problem[], others: readonly Problem[]): Problem[] =>
  problems.filter((problem) => !others.some((other) => problemKey(other) === problemKey(problem)));

export function logProblems(log: Logger, { begun, ended }: ProblemChange): void {
  for (const { kind, subject } of ended) log.info({ kind, subject }, 'a problem has passed');
  for (const { kind, message } of begun) log.warn({ kind }, message);
}

/** Tells of each problem once as it begins and once as it ends, until the function that it returns is called. */
export function watchProblems(clock: Clock, read: () => NodeStatus, tell: (change: ProblemChange) => void): () => void {
  let known: readonly Problem[] = [];
  const check = (): void => {
    cancel = clock.after(CHECK_INTERVAL_MS, check);
    const status = read();
    if (status.condition === 'syncing') return;
    const [begun, ended] = [without(status.problems, known), without(known, status.problems)];
    known = status.problems;
    if (begun.length + ended.length > 0) tell({ status, begun, ended });
  };
  let cancel = clock.after(CHECK_INTERVAL_MS, check);
  return () => cancel();
}
