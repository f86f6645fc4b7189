export interface ScenarioOptions {
  /** In place of the file's own. */
  readonly seed?: number;
  /** Runs it on processes, sockets and real time, as `oribi run --real` does. */
  readonly real?: boolean;
  /** A folder for each node's log and the timeline. */
  readonly artifacts?: string | URL;
}

/** A scenario that passed. */
export interface ScenarioResult {
  readonly name: string;
  /** On the chain's clock. */
  readonly elapsedMs: number;
}

/**
 * Runs a scenario file, as `oribi run` does, on a network of its own.
 *
 * @throws {@link TestnetError} with the report of `oribi run`, if the file has a mistake or a step fails.
 * @example
 * ```ts
 * test.each([1, 2, 3])('seed %i', (seed) => runScenario('failover.yaml', { seed }));
 * ```
 */
export async function runScenario(file: string | URL, options: ScenarioOptions = {}): Promise<ScenarioResult> {
  // The YAML parser, the schema and the supervisor load only for a test that needs them.
  return (await import('./run-for-kit.ts')).runForKit(file, options);
}
