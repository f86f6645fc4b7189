import type { AppliedBlock } from '@oribi/chain';
import { nextSlotOf } from '@oribi/consensus';
import type { PeerStatus } from '@oribi/p2p';
import type { ProducerControls } from '@oribi/producer';
import { type Name, type Slot, slotAt, slotToMs } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import type { Problem } from './node-status.ts';

/** Clocks that differ by less cost a slot or two at most. */
const TOLERATED_SKEW_MS = 1000;

/** What the routes need to know of a node's producer. */
export interface Signing {
  readonly signer: { readonly names: readonly Name[] };
  readonly controls: ProducerControls;
  obstacleAt(head: AppliedBlock, slot: Slot): string | undefined;
}

export const neededForFinality = (scheduled: number): number => Math.floor((scheduled * 2) / 3) + 1;

export function scheduleProblems(
  scheduled: number,
  silent: readonly Name[],
  needed = neededForFinality(scheduled),
): Problem[] {
  const active = scheduled - silent.length;
  if (active >= needed) return [];
  const who = `${silent.join(', ')} ${silent.length === 1 ? 'is' : 'are'} silent`;
  if (active === 0) return [{ kind: 'halted', message: `the chain has halted: no scheduled producer signs; ${who}` }];
  const message = `finality has stalled: it needs ${needed} of the ${scheduled} producers, and ${who}`;
  return [{ kind: 'finality_stalled', message }];
}

function whySilent(node: RelayNode, name: Name, peers: readonly PeerStatus[], signing?: Signing): string {
  if (signing?.signer.names.includes(name)) {
    const { head } = node.ledger;
    const nextSlot = nextSlotOf(head.headerState, name, slotAt(node.environment.clock.nowMs()) + 1);
    const obstacle = nextSlot === undefined ? undefined : signing.obstacleAt(head, nextSlot);
    return obstacle
      ? `this node signs for it, but ${obstacle}`
      : 'this node signs for it, and was busy, catching up or on another branch';
  }
  const peer = peers.find((known) => known.name === name);
  if (!peer) return 'no peer of that name is known, so it may not be running';
  if (peer.state !== 'connected') return `its node is ${peer.state === 'refused' ? 'refused' : 'out of reach'}`;
  return 'its node is connected, but no block of its last turn is on this branch';
}

export function silenceProblem(node: RelayNode, name: Name, peers: readonly PeerStatus[], signing?: Signing): Problem {
  const message = `${name} missed its slots: ${whySilent(node, name, peers, signing)}`;
  return { kind: 'silent_producer', subject: name, message };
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

/** While any peer that is ahead can still give what the node lacks, there is nothing to do. */
export function reachProblems({ ledger, name }: RelayNode, peers: readonly PeerStatus[]): Problem[] {
  const { number } = ledger.publicHead.headerState;
  const ahead = peers.filter(({ head, isOutOfReach }) => isOutOfReach || (head && head.number > number));
  if (ahead.length === 0 || !ahead.every(({ isOutOfReach }) => isOutOfReach)) return [];
  const nearest = ahead.reduce((best, peer) => (peer.earliestNumber! < best.earliestNumber! ? peer : best));
  const gap = `its last irreversible block is ${ledger.irreversible.number}, and no peer keeps a block before ${nearest.earliestNumber} (${nearest.name})`;
  const waysOut =
    'add a peer that keeps more, or start in a new folder with --snapshot, from a peer\'s "oribi snapshot create"';
  return [{ kind: 'blocks_unavailable', message: `${name} cannot catch up: ${gap}; ${waysOut}` }];
}

export function clockProblems({ ledger, blocks, name }: RelayNode, nowMs: number): Problem[] {
  const [early, { header }] = [blocks.lastEarlyHeader, ledger.head.headerState];
  const { producer, timestamp } = early && early.timestamp > header.timestamp ? early : header;
  const leadMs = slotToMs(timestamp) - nowMs;
  if (leadMs <= TOLERATED_SKEW_MS) return [];
  const message = `a block of ${producer} is dated ${Math.round(leadMs / 1000)} s ahead of ${name}'s clock: one of the two clocks is wrong`;
  return [{ kind: 'clock_skew', subject: producer, message }];
}
