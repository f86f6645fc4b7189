import type { Action, Name } from '@oribi/protocol';
import type { State } from '../state/state.ts';
import type { Budget } from '../transaction/budget.ts';
import type { TransactionContext } from '../transaction/context.ts';

/** What the chain's own actions, and the sending of a deferred transaction, need of the delivery that they run in. */
export interface RunningAction {
  readonly state: State;
  readonly transaction: TransactionContext;
  readonly action: Action;
  readonly receiver: Name;
  readonly timeMs: number;
  readonly blockNumber: number;
  readonly fuel: Budget;
  readonly isPrivileged: boolean;
  readonly isNotification: boolean;
  readonly isReadOnly: boolean;
  requireAuth(actor: Name, permission?: Name): void;
  hasAuth(actor: Name): boolean;
  billRam(account: Name, deltaBytes: number): void;
  refuseBillingInNotification(payer: Name): void;
}
