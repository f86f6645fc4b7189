import type { Explanation } from '@oribi/auth';
import type { ActionReceipt } from '@oribi/consensus';
import type { Action, ChainError, Checksum256, Name, ReceiptHeader, Slot } from '@oribi/protocol';

export interface RamDelta {
  readonly account: Name;
  delta: number;
}

export type { ActionReceipt };

/** One delivery of an action: to its contract, or to an account that was notified. */
export interface ActionTrace {
  /** From 1, in the order of scheduling. The order of execution is that of `receipt.globalSequence`. */
  readonly ordinal: number;
  /** The delivery that sent or notified this one; 0 for the transaction's own actions. */
  readonly creatorOrdinal: number;
  /** The creator, or if that was a notification, the action that it was about. */
  readonly ancestorOrdinal: number;
  readonly receiver: Name;
  /** The same object for an action and its notifications. */
  readonly action: Action;
  readonly isContextFree: boolean;
  console: string;
  /** Sorted by account. */
  ramDeltas: RamDelta[];
  returnValue: Uint8Array;
  /** Worked out from fuel, so it is the same on every node. */
  elapsedUs: number;
  /** Undefined unless the delivery ran to its end. */
  receipt: ActionReceipt | undefined;
  error: ChainError | undefined;
}

export interface TransactionTrace {
  readonly id: Checksum256;
  readonly blockNumber: number;
  readonly slot: Slot;
  readonly actions: ActionTrace[];
  isScheduled: boolean;
  netUsageBytes: number;
  elapsedUs: number;
  /** Undefined if the transaction was refused. A scheduled one that fails has both a receipt and an error. */
  receipt: ReceiptHeader | undefined;
  error: ChainError | undefined;
  explanation: Explanation | undefined;
  /** The RAM that a delayed transaction takes while it waits, or gives back when it runs. */
  ramDelta: RamDelta | undefined;
  /** In the trace of an `onerror`: the deferred transaction that failed. */
  failedScheduled: TransactionTrace | undefined;
}

export function emptyTrace(id: Checksum256, blockNumber: number, slot: Slot): TransactionTrace {
  return {
    id,
    blockNumber,
    slot,
    actions: [],
    isScheduled: false,
    netUsageBytes: 0,
    elapsedUs: 0,
    receipt: undefined,
    error: undefined,
    explanation: undefined,
    ramDelta: undefined,
    failedScheduled: undefined,
  };
}

/** The deliveries that ran to their end. */
export function inOrderOfExecution({ actions }: TransactionTrace): ActionTrace[] {
  return actions
    .filter(({ receipt }) => receipt)
    .sort((left, right) => left.receipt!.globalSequence - right.receipt!.globalSequence);
}
