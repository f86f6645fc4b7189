// What each event in a producer's life does to a layout. These only compute, so a scenario is checked with them early.
import { type Name, parseName, quoted, OribiError } from '@oribi/protocol';
import { accountOf, checkSize, type NodeLayout, sizeOf } from '../layout.ts';
import { refuseUnknownNode } from '../links.ts';

type Layout = readonly NodeLayout[];

/** A node holds every key that its producer has had, since it cannot tell which schedule a fork will leave in force. */
export const MAX_KEY_ROTATIONS = 100;

function fail(message: string): never {
  throw new OribiError('invalid_argument', message);
}

export const namesOf = (layout: Layout): string[] => layout.map(({ name }) => name);

export const nodeIn = (layout: Layout, name: string): NodeLayout =>
  layout.find((node) => node.name === name) ?? refuseUnknownNode(namesOf(layout), name);

/** The node that signs the blocks of the producer `account`. */
export function nodeSigningFor(layout: Layout, account: Name): NodeLayout {
  return (
    layout.find((node) => accountOf(node) === account) ??
    fail(
      `no node signs for ${quoted(account)}; the producers are ${layout.flatMap((n) => accountOf(n) ?? []).join(', ')}`,
    )
  );
}

function newName(layout: Layout, role: NodeLayout['role'], wished: string | undefined): string {
  const isTaken = (name: string): boolean => layout.some((node) => node.name === name || accountOf(node) === name);
  if (wished === undefined) {
    const names = Array.from('abcdefghijklmnopqrstuvwxyz', (letter) => `${role}.${letter}`);
    return names.find((name) => !isTaken(name)) ?? fail(`${role}.a to ${role}.z are taken: give the node a name`);
  }
  if (!/^[a-z1-5][a-z1-5.]{0,11}$/.test(wished) || wished.endsWith('.'))
    fail(`${quoted(wished)} cannot name a node: as for an account, use up to 12 of a-z, 1-5 and inner dots`);
  return isTaken(wished) ? fail(`${wished} is already part of this testnet`) : parseName(wished);
}

/** The new node comes last. It and its peers, by default all, dial each other. */
export function withNode(layout: Layout, role: NodeLayout['role'], wished?: string, peers = namesOf(layout)): Layout {
  for (const peer of peers) nodeIn(layout, peer);
  const size = sizeOf([...layout, { role }]);
  checkSize(size);
  const name = newName(layout, role, wished);
  const others = layout.map((node) => (peers.includes(node.name) ? { ...node, peers: [...node.peers, name] } : node));
  return [...others, { name, role, peers }];
}

export function withoutNode(layout: Layout, name: string): Layout {
  if (nodeIn(layout, name).role === 'producer' && sizeOf(layout).producers === 1)
    fail(`${name} is the only producer, and the chain would halt without it: add another first`);
  return layout
    .filter((node) => node.name !== name)
    .map((node) => ({ ...node, peers: node.peers.filter((peer) => peer !== name) }));
}

export function withNewKey(layout: Layout, account: Name): Layout {
  const signing = nodeSigningFor(layout, account);
  const rotations = (signing.rotations ?? 0) + 1;
  if (rotations > MAX_KEY_ROTATIONS)
    fail(`this would be new key ${rotations} of ${account}, and the limit is ${MAX_KEY_ROTATIONS}`);
  return layout.map((node) => (node === signing ? { ...node, rotations } : node));
}

/** The two nodes change roles, so the one that failed can be the standby next time. */
export function withFailover(layout: Layout, account: Name, standby: string): Layout {
  const [old, next] = [nodeSigningFor(layout, account), nodeIn(layout, standby)];
  if (next.role === 'producer') fail(`${standby} already signs for ${accountOf(next)}: a standby must be a relay`);
  return layout.map((node): NodeLayout => {
    const { name, peers } = node;
    if (node === next) return { name, peers, role: 'producer', account, rotations: old.rotations };
    return node === old ? { name, peers, role: 'relay' } : node;
  });
}
