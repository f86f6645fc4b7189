import { blockIdOf, blockNumberOf } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';

/** One thing that happened in a run. `text` says it in words, and the other fields are for programs. */
export interface Moment {
  readonly time_ms: number;
  readonly kind: 'step' | 'failure' | 'block' | 'fork' | 'refusal' | 'irreversible';
  readonly node?: string;
  readonly number?: number;
  readonly id?: string;
  readonly text: string;
}

/** An id begins with its block's number, so the digits after that are the ones that tell blocks apart. */
export const shortId = (id: string): string => id.slice(8, 16);

/** Tells of the blocks that a node makes, refuses, undoes and makes irreversible. `nowMs` is the true time. */
export function followNode(
  { name: node, events }: RelayNode,
  nowMs: () => number,
  keep: (moment: Moment) => void,
): void {
  const tell = (kind: Moment['kind'], id: string, words: (block: string) => string): void => {
    const number = blockNumberOf(id);
    keep({ time_ms: nowMs(), kind, node, number, id, text: words(`block ${number} ${shortId(id)}`) });
  };
  events.on('block', ({ headerState: { id } }, { header, transactions: { length } }, from) => {
    const load = length === 0 ? '' : `, with ${length} transaction${length === 1 ? '' : 's'}`;
    if (from === undefined) tell('block', id, (block) => `made ${block} on ${shortId(header.previous)}${load}`);
  });
  events.on('head', ({ headerState: { id, header } }, { length }) => {
    if (length > 0) tell('fork', id, (block) => `switched to ${block} by ${header.producer}, undoing ${length}`);
  });
  events.on('blockRefused', ({ header }, { name, message }) =>
    tell('refusal', blockIdOf(header), (block) => `refused ${block} by ${header.producer}: ${message} (${name})`),
  );
  events.on('irreversible', (blocks) => {
    if (blocks.length > 0) tell('irreversible', blocks.at(-1)!.id, (block) => `${block} is irreversible`);
  });
}
