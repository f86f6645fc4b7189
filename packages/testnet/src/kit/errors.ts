import { drawExplanation, type Explanation } from '@oribi/auth/public';
import { abridged, type FailureCode, MAX_SHOWN_CONSOLE } from '@oribi/protocol';
import type { Trace } from './types/transactions.ts';

/** A call that the testnet cannot carry out, such as one that names an unknown action. It changes nothing. */
export class TestnetError extends Error {
  override readonly name = 'TestnetError';
  /** A word for programs to match on, such as `invalid_argument`, `timeout` or `expectation_failed`. */
  readonly code: string;

  constructor(message?: string, options?: { cause?: unknown; code?: string }) {
    super(message, options);
    this.code = options?.code ?? 'invalid_argument';
  }
}

/**
 * The chain refused a transaction. The message has the chain's own text, and then the explanation, drawn.
 *
 * @example
 * ```ts
 * const error = await net.push(action).catch((error) => error);
 * if (error instanceof RefusalError) console.log(error.errorName, error.explanation?.cause);
 * ```
 */
export class RefusalError extends Error {
  override readonly name = 'RefusalError';
  /** As nodeos numbers it, such as 3090003. */
  readonly code: number;
  /** As nodeos names it, such as `unsatisfied_authorization`. */
  readonly errorName: string;
  /** The chain's text alone. */
  readonly reason: string;
  /** Why, and what would fix it. Undefined unless the refusal has one of the causes in `Cause`. */
  readonly explanation: Explanation | undefined;
  /** What ran before the refusal. None of it lasts. */
  readonly trace: Trace;

  constructor({ code, errorName, reason, explanation, trace }: Omit<RefusalError, keyof Error>) {
    const printed = trace.console && `The contracts printed:\n${abridged(trace.console, MAX_SHOWN_CONSOLE)}`;
    super(
      [`${errorName}: ${reason}`, explanation && drawExplanation(explanation), printed].filter(Boolean).join('\n\n'),
    );
    this.code = code;
    this.errorName = errorName;
    this.reason = reason;
    this.explanation = explanation;
    this.trace = trace;
  }
}

export function fail(message: string, code?: FailureCode): never {
  throw new TestnetError(message, { code });
}
