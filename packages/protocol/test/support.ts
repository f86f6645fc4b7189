import { ChainError } from '../src/index.ts';

export const SEEDED = { seed: 20_180_601, numRuns: 200 };

/** `name: message` of the refusal that `work` ends in. Any other ending fails the test. */
export function refusalOf(work: () => unknown): string {
  try {
    work();
  } catch (error) {
    if (error instanceof ChainError) return `${error.name}: ${error.message}`;
    throw error;
  }
  throw new Error('it was not refused');
}

/** Undefined if `work` is refused. A crash of any other kind fails the test. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ChainError) return undefined;
    throw error;
  }
}
