import type { NodeStatus, SupervisedSite } from '@oribi/api';
import { type Feed, samePort } from './feed.ts';

/** `hearsay`: the browser cannot reach it, but a node that it can reach is connected to it. */
export type Presence = 'present' | 'hearsay' | 'starting' | 'stopped' | 'gone';

/** A node of the cluster, as well as the page can know it. */
export interface Member {
  readonly name: string;
  readonly presence: Presence;
  readonly role?: 'relay' | 'producer';
  readonly head?: number;
  readonly irreversible?: number;
  /** Only while it is present. */
  readonly status?: NodeStatus;
  readonly origin?: string;
}

export type PresentMember = Member & Required<Pick<Member, 'status' | 'origin'>>;

export const isPresent = (member: Member): member is PresentMember => member.presence === 'present';
export const isUp = ({ presence }: Member): boolean => presence === 'present' || presence === 'hearsay';

function ofFeed({ origin, isAnswering }: Feed, status: NodeStatus): Member {
  const { name, role, head, irreversible } = status;
  const last = { name, role, head: head.number, irreversible: irreversible.number };
  return isAnswering ? { ...last, presence: 'present', status, origin } : { ...last, presence: 'gone' };
}

/** What a node says of itself counts most, then what its peers say. Only the supervisor knows why one is down. */
export function membersOf(feeds: readonly Feed[], supervised: SupervisedSite['nodes']): Member[] {
  const members = new Map<string, Member>();
  for (const feed of feeds) if (feed.latest) members.set(feed.latest.status.name, ofFeed(feed, feed.latest.status));

  for (const { status } of [...members.values()].filter(isPresent)) {
    const sameAsKnown = (url: string | undefined): boolean => feeds.some((feed) => feed.latest && samePort(feed, url));
    for (const { url, name = sameAsKnown(url) ? undefined : url, state, head, irreversible } of status.peers) {
      if (name === undefined) continue;
      const known = members.get(name);
      if (known && (isUp(known) || state !== 'connected')) continue;
      const role = known?.role ?? (status.schedule.producers.includes(name) ? 'producer' : 'relay');
      members.set(name, { name, role, head, irreversible, presence: state === 'connected' ? 'hearsay' : 'gone' });
    }
  }

  if (supervised.length === 0) return [...members.values()].sort(relaysFirst);
  return supervised.map(({ name, role, state }): Member => {
    const { head, irreversible, ...known } = members.get(name) ?? { name, presence: 'starting' };
    if (state === 'running') return { ...known, role, head, irreversible };
    return { name, role, head, irreversible, presence: state === 'restarting' ? 'gone' : state };
  });
}

const relaysFirst = (left: Member, right: Member): number =>
  Number(left.role === 'producer') - Number(right.role === 'producer') || left.name.localeCompare(right.name);

export type Link = readonly [string, string];

/** The connections between members that are up, each once. */
export function linksOf(members: readonly Member[]): Link[] {
  const up = new Set(members.filter(isUp).map(({ name }) => name));
  const links = new Map<string, Link>();
  for (const { name, status } of members.filter(isPresent))
    for (const peer of status.peers) {
      if (peer.state !== 'connected' || !peer.name || !up.has(peer.name)) continue;
      const link: Link = name < peer.name ? [name, peer.name] : [peer.name, name];
      links.set(link.join('\n'), link);
    }
  return [...links.values()];
}

/** The sets of members that can reach each other, the largest first. */
export function islandsOf(members: readonly Member[], links: readonly Link[]): Member[][] {
  const islandOf = new Map(members.filter(isUp).map(({ name }) => [name, name]));
  for (const [left, right] of links) {
    const [kept, merged] = [islandOf.get(left)!, islandOf.get(right)];
    if (kept !== merged) for (const [name, island] of islandOf) if (island === merged) islandOf.set(name, kept);
  }
  return [...new Set(islandOf.values())]
    .map((island) => members.filter(({ name }) => islandOf.get(name) === island))
    .sort((left, right) => right.length - left.length);
}
