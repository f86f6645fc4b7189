import { ChainError, ERROR_CODES, type ErrorName } from '@oribi/protocol';
import type { Cause, Explanation } from './explanation.ts';

/** A refusal by the permission rules. */
export class AuthError extends ChainError {
  readonly #explain: () => Explanation;
  #explanation?: Explanation;

  constructor(name: ErrorName, message: string, explain: () => Explanation) {
    super(name, message);
    this.#explain = explain;
  }

  /** Worked out on first use, from the view as it then is: read it before the view changes. */
  get explanation(): Explanation {
    return (this.#explanation ??= this.#explain());
  }
}

export const plainExplanation = (cause: Cause, summary: string): Explanation => ({
  cause,
  summary,
  tree: null,
  fix: null,
});

/** Refuses for a reason that the message tells in full. */
export function deny(name: ErrorName, cause: Cause, message: string): never {
  throw new AuthError(name, message, () => plainExplanation(cause, message));
}

/**
 * Whether a contract that asks about authorization is told "no". Any other error, even an `AuthError` about a
 * permission that does not exist, fails its transaction.
 */
export function isPlainNo(error: unknown): boolean {
  const family = (code: number): number => Math.floor(code / 10_000);
  return error instanceof ChainError && family(error.code) === family(ERROR_CODES.authorization_exception);
}
