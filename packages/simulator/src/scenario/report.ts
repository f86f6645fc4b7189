import { printable } from '@oribi/protocol';
import type { Scenario } from './plan.ts';
import type { Outcome } from './run.ts';

export interface Result {
  readonly scenario: Pick<Scenario, 'file' | 'name'>;
  readonly outcome: Outcome;
  /** On the wall clock. */
  readonly tookMs: number;
}

/** An id begins with its block's number, so the digits after that are the ones that tell blocks apart. */
const block = (number: number, id: string): string => `${String(number).padStart(5)} ${id.slice(8, 16)}`;

/** The step, its line, and where every node stood. */
export function describeFailure(file: string, { failure, nodes }: Outcome): string[] {
  if (!failure) return [];
  const width = Math.max(...nodes.map(({ name }) => name.length));
  const positions = nodes.map(({ name, info }) => {
    const head = info && block(info.head_block_num, info.head_block_id);
    const irreversible = info && block(info.last_irreversible_block_num, info.last_irreversible_block_id);
    return `  ${name.padEnd(width)}  ${info ? `head ${head}  irreversible ${irreversible}` : 'down'}`;
  });
  return [`${file}:${failure.line}: ${failure.step} failed: ${failure.message}`, ...positions];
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
