import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { parentPort, Worker } from 'node:worker_threads';
import { drawScenario, type SeedResult, shrink, type Shrunk, simulate } from '@oribi/simulator/seeds';
import type { ConsensusName } from '@oribi/testnet';

export interface SeedReport extends SeedResult {
  /** Of a seed that failed. */
  readonly shrunk?: Shrunk;
}

interface SeedOrder {
  readonly seed: number;
  readonly consensus: ConsensusName;
}

async function runSeed({ seed, consensus }: SeedOrder): Promise<SeedReport> {
  const document = drawScenario(seed, consensus);
  const result = await simulate(seed, document);
  return result.outcome.failure ? { ...result, shrunk: await shrink(result, document) } : result;
}

export interface SeedRunner {
  run(order: SeedOrder): Promise<SeedReport>;
  close(): Promise<unknown>;
}

export const onThisThread: SeedRunner = { run: runSeed, close: () => Promise.resolve() };

/** The thread runs this same command, which finds itself off the main thread and calls `serveSeeds`. */
export function onNewThread(): SeedRunner {
  const worker = new Worker(realpathSync(process.argv[1]!), { argv: ['simulate'] });
  return {
    async run(order) {
      worker.postMessage(order);
      const [result] = (await once(worker, 'message')) as [SeedReport];
      return result;
    },
    close: () => worker.terminate(),
  };
}

export function serveSeeds(): void {
  parentPort!.on(
    'message',
    (order: SeedOrder) => void runSeed(order).then((result) => parentPort!.postMessage(result)),
  );
}
