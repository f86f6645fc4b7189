import type { Transport } from '@oribi/p2p';
import type { Clock, Logger, Random } from '@oribi/p2p/environment';
import type { Store } from '../store/store.ts';
import type { KeyRecovery } from '../recovery/key-recovery.ts';
import type { NodeBudgets } from './cpu-budget.ts';

/** All that differs between a real process, the test kit and the simulator. */
export interface Environment {
  readonly clock: Clock;
  readonly random: Random;
  readonly transport: Transport;
  readonly store: Store;
  readonly recovery: KeyRecovery;
  readonly log: Logger;
  /** Without them, a client or a peer may cost any amount of CPU. */
  readonly budgets?: NodeBudgets;
}
