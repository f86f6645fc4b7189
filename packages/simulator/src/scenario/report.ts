import { groupProblems } from '@oribi/api/problems';
import { printable } from '@oribi/protocol';
import type { Scenario } from './plan.ts';
import type { Outcome } from './run.ts';
import { shortId } from './timeline.ts';

export interface Result {
  readonly scenario: Pick<Scenario, 'file' | 'name' | 'seed'>;
  /** The folder with its logs and timeline. */
  readonly artifacts?: string | undefined;
  readonly outcome: Outcome;
  /** On the wall clock. */
  readonly tookMs: number;
}

const block = (number: number, id: string): string => `${String(number).padStart(5)} ${shortId(id)}`;

/** The step, its line, where every node stood, and what their statuses say is wrong. */
export function describeFailure(file: string, { failure, nodes }: Outcome): string[] {
  if (!failure) return [];
  const width = Math.max(...nodes.map(({ name }) => name.length));
  const positions = nodes.map(({ name, info }) => {
    const head = info && block(info.head_block_num, info.head_block_id);
    const irreversible = info && block(info.last_irreversible_block_num, info.last_irreversible_block_id);
    return `  ${name.padEnd(width)}  ${info ? `head ${head}  irreversible ${irreversible}` : 'down'}`;
  });
  const answering = nodes.flatMap(({ name, problems }) => (problems ? { name, problems } : []));
  const problems = groupProblems(answering).map(
    ({ message, seenBy }) => `  ${message}${seenBy ? ` (seen by ${seenBy})` : ''}`,
  );
  return [`${file}:${failure.line}: ${failure.step} failed: ${failure.message}`, ...positions, ...problems];
}

/** What `oribi run --json` prints. */
export function toJsonReport(results: readonly Result[], isReal: boolean): object {
  const runs = results.map(({ scenario: { file, name, seed }, outcome, tookMs, artifacts }) => ({
    file,
    name,
    seed: isReal ? null : seed,
    passed: !outcome.failure,
    failure: outcome.failure ?? null,
    chain_time_ms: outcome.elapsedMs,
    wall_time_ms: tookMs,
    artifacts: artifacts ?? null,
    nodes: outcome.nodes.map(({ name: node, info, problems = [] }) => ({
      name: node,
      head: info ? { number: info.head_block_num, id: info.head_block_id } : null,
      irreversible: info ? { number: info.last_irreversible_block_num, id: info.last_irreversible_block_id } : null,
      problems,
    })),
  }));
  const passed = runs.filter((run) => run.passed).length;
  return { passed, failed: runs.length - passed, runs };
}

/** XML cannot hold control characters or half a surrogate pair even as references, so those are spelled out. */
const xml = (text: string): string =>
  printable(text)
    .replace(/[\p{Cs}\uFFFE\uFFFF]/gu, (character) => `\\u${character.charCodeAt(0).toString(16)}`)
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function testCase({ scenario: { file, name }, outcome, tookMs }: Result): string {
  const start = `    <testcase name="${xml(name)}" classname="${xml(file)}" file="${xml(file)}" time="${tookMs / 1000}"`;
  if (!outcome.failure) return `${start}/>`;
  const details = describeFailure(file, outcome).map(xml).join('\n');
  return `${start}>\n      <failure message="${xml(outcome.failure.message)}">${details}</failure>\n    </testcase>`;
}

/** A test case for each scenario. */
export function toJunit(results: readonly Result[]): string {
  const failures = results.filter(({ outcome }) => outcome.failure).length;
  const seconds = results.reduce((sum, { tookMs }) => sum + tookMs, 0) / 1000;
  const totals = `tests="${results.length}" failures="${failures}" errors="0" time="${seconds}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="oribi run" ${totals}>`,
    ...results.map(testCase),
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
