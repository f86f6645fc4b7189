import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { yamlFilesAt } from '@oribi/files';
import { messageOf, OribiError } from '@oribi/protocol';
import {
  checkRemote,
  describeFailure,
  type HeldRun,
  loadScenario,
  type RemoteNetwork,
  type Result,
  runReal,
  runRemote,
  runVirtual,
  type Scenario,
  toJsonReport,
  toJunit,
} from '@oribi/simulator/scenario';
import { checkWritable, saveFile, writing } from '../frame/output-file.ts';
import { note, print, printJson, styled } from '../frame/terminal.ts';
import { PAGE_FOLDER } from '../testnet/page-folder.ts';
import { readSecretKey } from '../testnet/secrets.ts';

interface RunFlags {
  readonly real?: boolean;
  readonly on?: string;
  readonly tokenFile?: string;
  readonly eosioKeyFile?: string;
  readonly seed?: number;
  readonly seeds?: number;
  readonly json?: boolean;
  readonly junit?: string;
  readonly artifacts?: string;
  readonly pause?: boolean;
}

interface Run {
  readonly scenario: Scenario;
  readonly artifacts: string | undefined;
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
  const scenarios = each(paths, (path) => each(yamlFilesAt(path), loadScenario));
  for (const mistake of mistakes) note(styled('red', 'Error: '), messageOf(mistake));
  return mistakes.length === 0 ? scenarios : undefined;
}

/** A CI job names a folder for its reports that a fresh checkout does not have. */
const makeFolder = (path: string, shown = path): void =>
  void writing(shown, () => mkdirSync(path, { recursive: true }));

/** Each scenario under each seed, with a folder of its own for its artifacts. */
function* runsOf(scenarios: readonly Scenario[], { real, seed, seeds, artifacts }: RunFlags): Generator<Run> {
  const stems = new Set<string>();
  for (const scenario of scenarios) {
    const { name: fileStem } = parse(scenario.file);
    let stem = fileStem;
    for (let count = 2; stems.has(stem.toLowerCase()); count++) stem = `${fileStem}-${count}`;
    stems.add(stem.toLowerCase());
    const folderOf = (name: string): string | undefined =>
      artifacts === undefined ? undefined : join(artifacts, name);
    if (real || (seed === undefined && seeds === undefined)) {
      yield { scenario, artifacts: folderOf(stem) };
      continue;
    }
    for (let count = 0; count < (seeds ?? 1); count++) {
      const own = (seed ?? scenario.seed) + count;
      const name = `${scenario.name}, seed ${own}`;
      yield { scenario: { ...scenario, seed: own, name }, artifacts: folderOf(`${stem}-seed-${own}`) };
    }
  }
}

function show({ scenario, artifacts }: Run, outcome: Result['outcome'], { real, seeds, json }: RunFlags): void {
  if (json) return;
  const mark = outcome.failure ? styled('red', '✗ ') : styled('green', '✓ ');
  print(mark, scenario.name, styled('dim', ` (${Math.round(outcome.elapsedMs / 1000)} s on the chain)`));
  if (!outcome.failure) return;
  for (const line of describeFailure(scenario.file, outcome)) print('  ', line);
  if (seeds !== undefined && !real)
    print('  to repeat it: ', styled('cyan', `oribi run ${scenario.file} --seed ${scenario.seed}`));
  if (artifacts !== undefined) print(`  the logs and the timeline are in ${artifacts}`);
  else if (real) print(styled('dim', '  --artifacts DIR keeps the logs and a timeline'));
}

/** From now until `release`, Ctrl-C aborts the signal and does not end the process. */
function catchInterrupt(): { signal: AbortSignal; release(): void } {
  const abort = new AbortController();
  const interrupt = (): void => abort.abort(new OribiError('interrupted', 'the run was interrupted'));
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  return { signal: abort.signal, release: () => void process.off('SIGINT', interrupt).off('SIGTERM', interrupt) };
}

async function holdUntilInterrupted({ dashboardUrl, nodes, dataDir }: HeldRun): Promise<void> {
  if (dashboardUrl === undefined) return note('no node is running, so there is nothing to hold open');
  const interrupt = catchInterrupt();
  note(
    dataDir
      ? `The run is held open. Steer it with --data-dir ${dataDir}`
      : 'The run is held open, with its clock stopped.',
  );
  for (const { name, url } of [...nodes, { name: 'dashboard', url: dashboardUrl }])
    note('  ', name.padEnd(13), styled('cyan', url));
  note('Ctrl-C ends it.');
  await once(interrupt.signal, 'abort');
  interrupt.release();
}

/** The nodes at `--on`. It refuses now if one of the scenarios cannot run there. */
async function remoteFor(scenarios: readonly Scenario[], url: string, flags: RunFlags): Promise<RemoteNetwork> {
  scenarios.forEach(checkRemote);
  const steer = (await import('../testnet/steer.ts')).steererOf({ url, tokenFile: flags.tokenFile });
  return { steer, eosioKey: readSecretKey('eosio-key', flags.eosioKeyFile) };
}

/** Shows the outcome as soon as it is known, which is before a pause. */
async function runOne(run: Run, flags: RunFlags, remote?: RemoteNetwork): Promise<Result['outcome']> {
  let wasHeld = false;
  // A signal ends a real run in good order, so that its nodes' folders are removed, or their links healed.
  const interrupt = flags.real || remote ? catchInterrupt() : undefined;
  const hold = (held: HeldRun): Promise<void> => {
    interrupt?.signal.throwIfAborted();
    wasHeld = true;
    show(run, held.outcome, flags);
    return holdUntilInterrupted(held);
  };
  const options = { artifacts: run.artifacts, pause: flags.pause ? { pageFolder: PAGE_FOLDER, hold } : undefined };
  try {
    const runOwn = flags.real ? runReal : runVirtual;
    const signal = interrupt?.signal;
    const outcome = await (remote
      ? runRemote(run.scenario, remote, signal)
      : runOwn(run.scenario, { ...options, signal }));
    if (wasHeld) return outcome;
    interrupt?.signal.throwIfAborted();
    show(run, outcome, flags);
    return outcome;
  } finally {
    interrupt?.release();
  }
}

export async function runScenarios(flags: RunFlags, files: readonly string[]): Promise<void> {
  const { real, on, junit, json, artifacts, pause } = flags;
  const scenarios = loadAll(files);
  if (!scenarios) return void (process.exitCode = 1);
  if (artifacts !== undefined) makeFolder(artifacts);
  if (junit !== undefined) {
    makeFolder(dirname(junit), junit);
    checkWritable(junit);
  }
  const remote = on === undefined ? undefined : await remoteFor(scenarios, on, flags);
  const isReal = real === true || remote !== undefined;
  if (isReal && scenarios.some(({ checksInvariants }) => checksInvariants))
    note(`"invariants" look inside the nodes, so with ${real ? '--real' : '--on'} only the steps are checked`);

  const results: Result[] = [];
  for (const run of runsOf(scenarios, flags)) {
    const startMs = Date.now();
    const outcome = await runOne(run, flags, remote);
    results.push({ ...run, outcome, tookMs: Date.now() - startMs });
    // Ctrl-C has ended the pause, and is not meant to start the next run.
    if (pause && outcome.failure) break;
  }
  const failed = results.filter(({ outcome }) => outcome.failure).length;
  if (json) printJson(toJsonReport(results, isReal));
  else print(`${results.length - failed} passed, ${failed} failed`);
  if (junit !== undefined) saveFile(junit, toJunit(results));
  if (failed > 0) process.exitCode = 1;
}
