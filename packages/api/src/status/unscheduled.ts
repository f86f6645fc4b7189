import type { Name } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';

const CHECK_INTERVAL_MS = 2000;

/**
 * Warns, once for each schedule, of a name that the node signs for and that has no slots, as a misspelt one never
 * will. It waits until the node has caught up, since the schedules of old blocks say nothing about that.
 */
export function watchForUnscheduled(node: RelayNode, signsFor: () => readonly Name[]): () => void {
  const { clock, log } = node.environment;
  let checkedVersion: number | undefined;
  const check = (): void => {
    cancel = clock.after(CHECK_INTERVAL_MS, check);
    const { number, activeSchedule } = node.ledger.head.headerState;
    if (number === 1 || node.network.isSyncing || activeSchedule.version === checkedVersion) return;
    checkedVersion = activeSchedule.version;
    const scheduled = activeSchedule.producers.map(({ producer_name }) => producer_name);
    for (const producer of signsFor()) {
      if (!scheduled.includes(producer))
        log.warn({ producer, scheduled }, 'this node signs for a producer that is not scheduled, so it has no slots');
    }
  };
  let cancel = clock.after(CHECK_INTERVAL_MS, check);
  return () => cancel();
}
