import type { AppliedBlock } from '@oribi/chain';
import type { PeerStatus } from '@oribi/p2p';
import { type Name, type Slot, slotToMs } from '@oribi/protocol';
import type { RelayNode } from '../node/relay-node.ts';
import type { Problem } from './node-status.ts';
import type { Silence } from './silent-producers.ts';

/** Clocks that differ by less cost a slot or two at most. */
const TOLERATED_SKEW_MS = 1000;

/** What a status needs to know of a node's producer. */
export interface Signing {
  readonly signer: { readonly names: readonly Name[] };
  obstacleAt(head: AppliedBlock, slot: Slot): string | undefined;
}

export const neededForFinality = (scheduled: number): number => Math.floor((scheduled * 2) / 3) + 1;

export function scheduleProblems(scheduled: number, silent: readonly Name[]): Problem[] {
  const [active, needed] = [scheduled - silent.length, neededForFinality(scheduled)];
  if (active >= needed) return [];
  const who = `${silent.join(', ')} ${silent.length === 1 ? 'is' : 'are'} silent`;
  if (active === 0) return [{ kind: 'halted', message: `the chain has halted: no scheduled producer signs; ${who}` }];
  const message = `finality has stalled: it needs ${needed} of the ${scheduled} producers, and ${who}`;
  return [{ kind: 'finality_stalled', message }];
}

function whySilent(node: RelayNode, name: Name, slot: Slot, peers: readonly PeerStatus[], signing?: Signing): string {
  if (signing?.signer.names.includes(name)) {
    const obstacle = signing.obstacleAt(node.ledger.head, slot);
    return obstacle ? `this node signs for it, but ${obstacle}` : 'this node signs for it, and was busy or catching up';
  }
  const peer = peers.find((known) => known.name === name);
  if (!peer) return 'no peer of that name is known, so it may not be running';
  if (peer.state !== 'connected') return `its node is ${peer.state === 'refused' ? 'refused' : 'out of reach'}`;
  return 'its node is connected, but no block of its last turn is on this branch';
}

export function silenceProblem(
  node: RelayNode,
  silence: Silence,
  peers: readonly PeerStatus[],
  signing?: Signing,
): Problem {
  const { producer, slot } = silence;
  const message = `${producer} missed its slots: ${whySilent(node, producer, slot, peers, signing)}`;
  return { kind: 'silent_producer', subject: producer, message };
}

export function peerProblems(peers: readonly PeerStatus[]): Problem[] {
  return peers
    .filter(({ state }) => state === 'refused')
    .map(({ url, name = url, reason }) => ({
      kind: 'refused_peer',
      subject: name,
      message: `the connection to ${name} is refused (${reason})`,
    }));
}

export function clockProblems({ ledger, blocks, name }: RelayNode, nowMs: number): Problem[] {
  const [early, { header }] = [blocks.lastEarlyHeader, ledger.head.state];
  const { producer, timestamp } = early && early.timestamp > header.timestamp ? early : header;
  const leadMs = slotToMs(timestamp) - nowMs;
  if (leadMs <= TOLERATED_SKEW_MS) return [];
  const message = `a block of ${producer} is dated ${Math.round(leadMs / 1000)} s ahead of ${name}'s clock: one of the two clocks is wrong`;
  return [{ kind: 'clock_skew', subject: producer, message }];
}
