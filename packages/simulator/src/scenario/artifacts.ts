import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { systemReason } from '@oribi/files';
import { printable, OribiError } from '@oribi/protocol';
import type { Moment } from './timeline.ts';

function inWords(timeline: readonly Moment[]): string[] {
  const startMs = timeline[0]?.time_ms ?? 0;
  return timeline.map(({ time_ms, kind, node = '', text }) => {
    const seconds = ((time_ms - startMs) / 1000).toFixed(3);
    return printable(`${seconds.padStart(9)}  ${kind.padEnd(12)}  ${node.padEnd(12)}  ${text}`);
  });
}

/** Writes `NODE.log` for each node, and the timeline both as text and as a line of JSON for each moment. */
export function saveArtifacts(
  folder: string,
  logs: ReadonlyMap<string, readonly string[]>,
  moments: readonly Moment[],
): void {
  const timeline = moments.toSorted((left, right) => left.time_ms - right.time_ms);
  const save = (name: string, lines: readonly string[]): void =>
    writeFileSync(join(folder, name), lines.map((line) => `${line}\n`).join(''));
  try {
    mkdirSync(folder, { recursive: true });
    for (const [node, lines] of logs) save(`${node}.log`, lines);
    save('timeline.txt', inWords(timeline));
    save(
      'timeline.jsonl',
      timeline.map((moment) => JSON.stringify(moment)),
    );
  } catch (error) {
    throw new OribiError('file_access', `cannot write the artifacts to ${folder}: ${systemReason(error)}`);
  }
}
