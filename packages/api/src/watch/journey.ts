import type { TransactionTrace } from '@oribi/chain';
import type { Action, Checksum256, PackedTransaction } from '@oribi/protocol';
import type { BlockPlace, JourneyStep, WatchedError, WatchedTransaction } from './answers.ts';

/** A client may send the same transaction any number of times. */
const MAX_STEPS = 16;
/** A generous figure for an object with a few fields. */
const OBJECT_BYTES = 512;

/** An action's data is a view into the message that it came in, which may be a whole block. */
const detached = (action: Action): Action => ({ ...action, data: new Uint8Array(action.data) });

function detachedTrace(trace: TransactionTrace): TransactionTrace {
  const copies = new Map<Action, Action>();
  for (const { action } of trace.actions) if (!copies.has(action)) copies.set(action, detached(action));
  return {
    ...trace,
    actions: trace.actions.map((delivery) => ({ ...delivery, action: copies.get(delivery.action)! })),
  };
}

const sum = (sizes: readonly number[]): number => sizes.reduce((total, size) => total + size, 0);
const sizeOfAction = ({ data, authorization }: Action): number =>
  OBJECT_BYTES + data.length + 64 * authorization.length;

function sizeOfTrace({ actions, error, explanation }: TransactionTrace): number {
  const deliveries = actions.map(
    ({ action, console, returnValue }) => sizeOfAction(action) + 2 * console.length + returnValue.length,
  );
  return (
    sum(deliveries) + 2 * (error?.message.length ?? 0) + (explanation ? 4 * JSON.stringify(explanation).length : 0)
  );
}

/** What one node saw of one transaction. */
export class Journey {
  readonly id: Checksum256;
  readonly actions: readonly Action[];
  readonly steps: JourneyStep[] = [];
  outcome: WatchedTransaction['outcome'] = 'refused';
  /** These two are from the run that decided the outcome. */
  error: WatchedError | undefined;
  trace: TransactionTrace | undefined;
  private traceBytes = 0;

  constructor(
    { id, transaction }: PackedTransaction,
    readonly timeMs: number,
    readonly from: string | null,
  ) {
    this.id = id;
    this.actions = transaction.actions.map(detached);
  }

  get sizeBytes(): number {
    return OBJECT_BYTES * (1 + this.steps.length) + sum(this.actions.map(sizeOfAction)) + this.traceBytes;
  }

  /** The blocks that hold it, on whichever branch. */
  get blocks(): BlockPlace[] {
    return this.steps.flatMap((step) => (step.kind === 'included' ? step.block : []));
  }

  add(step: JourneyStep, trace?: TransactionTrace): void {
    if (this.steps.length >= MAX_STEPS) this.forgetAStep();
    this.steps.push(step);
    // A copy that is refused, as a duplicate say, does not undo what was accepted.
    if (step.kind === 'refused' && this.outcome === 'accepted') return;
    this.outcome = step.kind === 'included' ? 'accepted' : step.kind;
    this.error = 'error' in step ? step.error : undefined;
    if (!trace && !this.trace?.error) return;
    this.trace = trace && detachedTrace(trace);
    this.traceBytes = trace ? sizeOfTrace(trace) : 0;
  }

  private forgetAStep(): void {
    const refusal = this.steps.findIndex(({ kind }) => kind === 'refused');
    this.steps.splice(Math.max(refusal, 0), 1);
  }
}
