import type { Notice } from '../process/messages.ts';

export interface SupervisorEventMap {
  /** Every node has served a live block, and `cluster.json` is written. */
  live: [];
  /** Every process is gone, and the folder is free. */
  ended: [];
  /** It is serving, for the first time or again. */
  started: [node: string];
  /** On request. */
  stopped: [node: string, how: 'stopped' | 'killed'];
  /** It is about to start for the first time, in a cluster that was already running. */
  added: [node: string];
  removed: [node: string];
  wiped: [node: string];
  died: [node: string, reason: string, restartInMs: number];
  /** A partition, a link's faults or a clock's skew was set or healed. */
  faults: [description: string];
  notice: [node: string, notice: Notice];
  /** Something failed that the cluster can do without. */
  trouble: [message: string];
}
