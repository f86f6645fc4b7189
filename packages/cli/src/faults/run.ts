import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { yamlFilesAt } from '@oribi/files';
import { messageOf, OribiError } from '@oribi/protocol';
import {
  describeFailure,
  loadScenario,
  type Result,
  runReal,
  runVirtual,
  type Scenario,
  toJunit,
} from '@oribi/simulator/scenario';
import { checkWritable, saveFile, writing } from '../frame/output-file.ts';
import { note, print, styled } from '../frame/terminal.ts';

interface RunOptions {
  readonly real?: boolean;
  readonly junit?: string;
}

/** Reports the mistake of each file that has one, and then gives none. */
function loadAll(paths: readonly string[]): Scenario[] | undefined {
  const mistakes: unknown[] = [];
  const each = <T>(files: readonly string[], read: (file: string) => T | T[]): T[] =>
    files.flatMap((file) => {
      try {
        return read(file);
      } catch (error) {
        mistakes.push(error);
        return [];
      }
    });
  const scenarios = each(each(paths, yamlFilesAt), loadScenario);
  for (const mistake of mistakes) note(styled('red', 'Error: '), messageOf(mistake));
  return mistakes.length === 0 ? scenarios : undefined;
}

/** A CI job names a folder for its reports that a fresh checkout does not have. */
function prepareReport(path: string): void {
  writing(path, () => mkdirSync(dirname(path), { recursive: true }));
  checkWritable(path);
}

function show({ scenario, outcome }: Result): void {
  const mark = outcome.failure ? styled('red', '✗ ') : styled('green', '✓ ');
  print(mark, scenario.name, styled('dim', ` (${Math.round(outcome.elapsedMs / 1000)} s on the chain)`));
  for (const line of describeFailure(scenario.file, outcome)) print('  ', line);
}

/** A signal ends the run in good order, so that its nodes' folders are removed. */
async function runUntilInterrupted(scenario: Scenario): Promise<Result['outcome']> {
  const abort = new AbortController();
  const interrupt = (): void => abort.abort(new OribiError('interrupted', 'the run was interrupted'));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    const outcome = await runReal(scenario, abort.signal);
    abort.signal.throwIfAborted();
    return outcome;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

export async function runScenarios({ real, junit }: RunOptions, files: readonly string[]): Promise<void> {
  const scenarios = loadAll(files);
  if (!scenarios) return void (process.exitCode = 1);
  if (junit !== undefined) prepareReport(junit);

  if (real && scenarios.some(({ checksInvariants }) => checksInvariants))
    note('"invariants" look inside the nodes, so with --real only the steps are checked');

  const results: Result[] = [];
  for (const scenario of scenarios) {
    const startMs = Date.now();
    const outcome = await (real ? runUntilInterrupted(scenario) : runVirtual(scenario));
    results.push({ scenario, outcome, tookMs: Date.now() - startMs });
    show(results.at(-1)!);
  }
  const failed = results.filter(({ outcome }) => outcome.failure).length;
  print(`${results.length - failed} passed, ${failed} failed`);
  if (junit !== undefined) saveFile(junit, toJunit(results));
  if (failed > 0) process.exitCode = 1;
}
