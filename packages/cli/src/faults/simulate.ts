import { availableParallelism } from 'node:os';
import { isMainThread } from 'node:worker_threads';
import { InvariantError, messageOf } from '@oribi/protocol';
import { describeFailure } from '@oribi/simulator/scenario';
import { fileOfSeed } from '@oribi/simulator/seeds';
import { parseConsensus } from '@oribi/testnet';
import { saveFile } from '../frame/output-file.ts';
import { print, styled } from '../frame/terminal.ts';
import { onNewThread, onThisThread, type SeedReport, type SeedRunner, serveSeeds } from './seed-threads.ts';

/** A thread takes about as long to warm up as this many seeds take to run. */
const MIN_SEEDS_PER_THREAD = 4;

interface SimulateOptions {
  readonly seeds: number;
  readonly firstSeed: number;
  readonly consensus: string;
  readonly jobs?: number;
}

function show({ seed, outcome, isSplit, fingerprint, shrunk }: SeedReport): void {
  const { nodes, elapsedMs, transactions, failure } = outcome;
  const load = `${transactions.accepted} of ${transactions.sent} transactions accepted`;
  const figures = `${nodes.length} nodes, ${Math.round(elapsedMs / 1000)} s, ${load}, history ${fingerprint.slice(0, 8)}`;
  print(failure ? styled('red', '✗ ') : styled('green', '✓ '), `seed ${seed}`, styled('dim', ` (${figures})`));
  if (isSplit) print('  a producer that signed twice split the chain, as DPoS allows, and the nodes noticed');
  if (!shrunk) return;
  const { result, stepsBefore, steps, isMinimal } = shrunk;
  const file = fileOfSeed(seed);
  print(`  shrunk from ${stepsBefore} steps to ${steps}${isMinimal ? '' : ', where the limit on tries stopped it'}`);
  for (const line of describeFailure(file, result.outcome)) print('  ', line);
  saveFile(file, result.text);
  print('  to repeat it: ', styled('cyan', `oribi run ${file}`));
}

export async function simulateSeeds({ seeds, firstSeed, jobs, ...given }: SimulateOptions): Promise<void> {
  if (!isMainThread) return serveSeeds();
  const consensus = parseConsensus(given.consensus);
  const threads = Math.min(seeds, jobs ?? Math.min(availableParallelism(), Math.ceil(seeds / MIN_SEEDS_PER_THREAD)));
  const runners = threads === 1 ? [onThisThread] : Array.from({ length: threads }, onNewThread);
  const failed: number[] = [];
  let next = firstSeed;

  async function work(runner: SeedRunner): Promise<void> {
    for (let seed; (seed = next++) < firstSeed + seeds;) {
      const result = await runner.run({ seed, consensus }).catch((error: unknown) => {
        throw new InvariantError(`seed ${seed} broke the simulator: ${messageOf(error)}`, { cause: error });
      });
      if (result.outcome.failure) failed.push(seed);
      show(result);
    }
  }

  try {
    await Promise.all(runners.map(work));
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
  }
  const which = failed.length > 0 ? `: ${failed.sort((left, right) => left - right).join(', ')}` : '';
  print(`${seeds - failed.length} passed, ${failed.length} failed${which}`);
  if (failed.length > 0) process.exitCode = 1;
}
