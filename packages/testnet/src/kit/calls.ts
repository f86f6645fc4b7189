import { ChainError, type FailureCode, messageOf, OribiError } from '@oribi/protocol';
import { Violation } from '../invariants/violation.ts';
import { fail, RefusalError, TestnetError } from './errors.ts';

function codeOf(error: unknown): FailureCode {
  if (error instanceof OribiError) return error.code;
  if (error instanceof Violation) return 'expectation_failed';
  return error instanceof ChainError ? 'invalid_argument' : 'node_failed';
}

/** Whatever went wrong inside, as one of the kit's two errors, with a stack that starts near the caller. */
export function publicError(error: unknown): Error {
  if (!(error instanceof RefusalError || error instanceof TestnetError)) {
    return new TestnetError(messageOf(error), { cause: error, code: codeOf(error) });
  }
  Error.captureStackTrace(error, publicError);
  return error;
}

/** A user's calls. They run one at a time and in order, so that a history never depends on what was awaited. */
export class Calls {
  /** How many have had their turn, not counting those of `runUncounted`. */
  count = 0;
  private last: Promise<void> = Promise.resolve();
  private closing: Promise<void> | undefined;

  /** `check` runs after each call, and fails it by throwing. */
  constructor(private readonly check: () => void) {}

  run<T>(work: () => T | Promise<T>): Promise<T> {
    return this.runUncounted(() => {
      this.count++;
      return work();
    });
  }

  async runUncounted<T>(work: () => T | Promise<T>): Promise<T> {
    this.checkOpen();
    const previous = this.last;
    let passOn!: () => void;
    this.last = new Promise((resolve) => (passOn = resolve));
    try {
      await previous;
      const result = await work();
      if (!this.closing) this.check();
      return result;
    } catch (error) {
      throw publicError(error);
    } finally {
      passOn();
    }
  }

  /** For a call that answers at once. */
  runNow<T>(work: () => T): T {
    try {
      this.checkOpen();
      return work();
    } catch (error) {
      throw publicError(error);
    }
  }

  /** `work` is the last call that ever runs. */
  close(work: () => Promise<void>): Promise<void> {
    return (this.closing ??= this.run(work));
  }

  private checkOpen(): void {
    if (this.closing) fail('the testnet is closed: make another with createTestnet()');
  }
}
