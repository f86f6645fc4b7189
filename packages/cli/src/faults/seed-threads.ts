import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { parentPort, Worker } from 'node:worker_threads';
import { type SeedResult, simulate } from '@oribi/simulator/seeds';

export interface SeedRunner {
  run(seed: number): Promise<SeedResult>;
  close(): Promise<unknown>;
}

export const onThisThread: SeedRunner = { run: (seed) => simulate(seed), close: () => Promise.resolve() };

/** The thread runs this same command, which finds itself off the main thread and calls `serveSeeds`. */
export function onNewThread(): SeedRunner {
  const worker = new Worker(realpathSync(process.argv[1]!), { argv: ['simulate'] });
  return {
    async run(seed) {
      worker.postMessage(seed);
      const [result] = (await once(worker, 'message')) as [SeedResult];
      return result;
    },
    close: () => worker.terminate(),
  };
}

export function serveSeeds(): void {
  parentPort!.on('message', (seed: number) => void simulate(seed).then((result) => parentPort!.postMessage(result)));
}
