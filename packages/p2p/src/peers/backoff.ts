export interface Backoff {
  readonly firstMs: number;
  readonly factor: number;
  readonly maxMs: number;
}

/** The wait after `earlierFailures` failures in a row and one more. */
export const backoffMs = ({ firstMs, factor, maxMs }: Backoff, earlierFailures: number): number =>
  Math.min(maxMs, firstMs * factor ** earlierFailures);
