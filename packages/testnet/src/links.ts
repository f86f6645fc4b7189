import { quoted, refuse } from '@oribi/protocol';

/** One direction between two nodes. */
export interface Link {
  readonly from: string;
  readonly to: string;
}

export function refuseUnknownNode(all: readonly string[], name: string): never {
  refuse('invalid_arg_exception', `there is no node ${quoted(name)}; there are ${all.join(', ')}`);
}

export function linksBetween(all: readonly string[], senders: readonly string[], receivers: readonly string[]): Link[] {
  for (const name of [...senders, ...receivers]) if (!all.includes(name)) refuseUnknownNode(all, name);
  return senders.flatMap((from) => receivers.filter((to) => to !== from).map((to) => ({ from, to })));
}

/** The links that lead from one group to another. The nodes that are not named form one more group. */
export function linksAcross(all: readonly string[], groups: readonly (readonly string[])[]): Link[] {
  const named = groups.flat();
  const repeated = named.find((name, index) => named.indexOf(name) < index);
  if (repeated !== undefined) refuse('invalid_arg_exception', `${quoted(repeated)} is named twice in one partition`);
  const sides = [...groups, all.filter((name) => !named.includes(name))];
  const links = sides.flatMap((side) => linksBetween(all, side, all).filter(({ to }) => !side.includes(to)));
  if (links.length === 0) refuse('invalid_arg_exception', 'a partition needs nodes on at least two sides');
  return links;
}
