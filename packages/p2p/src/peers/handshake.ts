import { type Checksum256, Reader, sha256, utf8Bytes } from '@oribi/protocol';
import type { Context } from '../context.ts';
import { PeerError } from '../wire/go-away.ts';
import type { Hello, NodeId, Position } from '../wire/messages.ts';
import type { Peer } from './peer.ts';

/** The name and the time go in too, since two nodes, or two lives of one, may be given the same seed. */
export function drawNodeId({ name, clock, random }: Pick<Context, 'name' | 'clock' | 'random'>): NodeId {
  const digest = new Reader(sha256(utf8Bytes(`${name} ${clock.nowMs()} ${random()}`)));
  return digest.uint16() * 2 ** 32 + digest.uint32();
}

/** A WebSocket's close reason holds only 123 bytes. */
const abridged = (id: Checksum256): string => id.slice(0, 16);

export function checkHello(context: Context, hello: Hello): void {
  const { name, nodeId, host } = context;
  if (hello.chainId !== host.chainId) {
    const chains = `${abridged(hello.chainId)} on ${hello.name} and ${abridged(host.chainId)} on ${name}`;
    throw new PeerError('wrong_chain', `the chain id is ${chains}`);
  }
  if (hello.nodeId === nodeId) throw new PeerError('self', `${name} has dialed itself`);
  checkIrreversible(context, hello.name, hello.position);
}

/** Only the side whose irreversible block is no lower can tell. The other learns of it from the close reason. */
export function checkIrreversible({ name, host }: Context, peerName: string, { irreversible }: Position): void {
  if (irreversible.number === 0 || irreversible.number > host.irreversible().number) return;
  const ours = host.blockIdAt(irreversible.number);
  if (ours === undefined || ours === irreversible.id) return;
  const blocks = `${abridged(irreversible.id)} on ${peerName} and ${abridged(ours)} on ${name}`;
  throw new PeerError('conflicting_chain', `irreversible block ${irreversible.number} is ${blocks}`);
}

/**
 * Of two connections between one pair, both sides keep the one that the lower id dialed. If one node dialed both, they
 * keep the newer, since the older may be dead without the other side knowing yet.
 */
export function supersedes(ourId: NodeId, candidate: Peer, existing: Peer): boolean {
  if (candidate.direction === existing.direction) return candidate.serial > existing.serial;
  return candidate.direction === (ourId < candidate.nodeId ? 'outbound' : 'inbound');
}
