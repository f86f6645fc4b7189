import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { parentPort, Worker } from 'node:worker_threads';
import { type SeedResult, shrink, type Shrunk, simulate } from '@oribi/simulator/seeds';

export interface SeedReport extends SeedResult {
  /** Of a seed that failed. */
  readonly shrunk?: Shrunk;
}

async function runSeed(seed: number): Promise<SeedReport> {
  const result = await simulate(seed);
  return result.outcome.failure ? { ...result, shrunk: await shrink(result) } : result;
}

export interface SeedRunner {
  run(seed: number): Promise<SeedReport>;
  close(): Promise<unknown>;
}

export const onThisThread: SeedRunner = { run: runSeed, close: () => Promise.resolve() };

/** The thread runs this same command, which finds itself off the main thread and calls `serveSeeds`. */
export function onNewThread(): SeedRunner {
  const worker = new Worker(realpathSync(process.argv[1]!), { argv: ['simulate'] });
  return {
    async run(seed) {
      worker.postMessage(seed);
      const [result] = (await once(worker, 'message')) as [SeedReport];
      return result;
    },
    close: () => worker.terminate(),
  };
}

export function serveSeeds(): void {
  parentPort!.on('message', (seed: number) => void runSeed(seed).then((result) => parentPort!.postMessage(result)));
}
