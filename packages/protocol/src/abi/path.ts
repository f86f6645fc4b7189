import type { ErrorName } from '../error-codes.ts';
import { ChainError, refuse } from '../error.ts';

/** A refusal on its way out of nested types, each of which adds its step. Success pays nothing for the path. */
class NestedFault extends Error {
  path = '';

  constructor(readonly refusal: ChainError) {
    super(refusal.message);
  }
}

const MAX_STEP_LENGTH = 64;

/** `error`, now known to lie under a field or a list's index. */
export function under(step: string | number, error: unknown): unknown {
  const fault = error instanceof ChainError ? new NestedFault(error) : error;
  if (fault instanceof NestedFault) {
    fault.path = (typeof step === 'number' ? `[${step}]` : `.${step.slice(0, MAX_STEP_LENGTH)}`) + fault.path;
  }
  return fault;
}

/** Refuses with the whole path: `transfer.quantity: …`. A fault of the ABI itself keeps its own name. */
export function refuseAt(root: string, name: ErrorName, error: unknown): never {
  const fault = under(root, error);
  if (!(fault instanceof NestedFault)) throw fault;
  refuse(fault.refusal.name.includes('abi') ? fault.refusal.name : name, `${fault.path.slice(1)}: ${fault.message}`);
}
