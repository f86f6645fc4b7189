import { type HeaderState, scheduledProducer } from '@oribi/consensus';
import type { PeerStatus } from '@oribi/p2p';
import { formatSlot, formatTimeMs, k1Backend, slotAt } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { finalizerProblems, policyStatuses, stallProblems } from './finality.ts';
import type { BlockStatus, ChainCondition, NodeStatus, PeerReport, Problem } from './node-status.ts';
import {
  clockProblems,
  neededForFinality,
  peerProblems,
  reachProblems,
  scheduleProblems,
  type Signing,
  silenceProblem,
} from './problems.ts';
import { silentProducers } from './silent-producers.ts';
import type { Turnout } from './turnout.ts';

export interface StatusContext {
  /** When the node started, by its own clock. */
  readonly sinceMs: number;
  readonly producer?: Signing;
  readonly turnout?: Turnout;
}

function blockStatus({ number, id, header }: HeaderState): BlockStatus {
  return { number, id, time: formatSlot(header.timestamp), producer: header.producer };
}

function peerReport({
  name,
  url,
  state,
  direction,
  head,
  irreversible,
  earliestNumber,
  reason,
}: PeerStatus): PeerReport {
  return {
    name,
    url,
    state,
    direction,
    head: head?.number,
    irreversible: irreversible?.number,
    earliest_block: earliestNumber,
    reason,
  };
}

function conditionOf(isSyncing: boolean, hasLiveBlock: boolean, [gravest]: readonly Problem[]): ChainCondition {
  if (isSyncing) return 'syncing';
  if (gravest) return gravest.kind === 'halted' || gravest.kind === 'blocks_unavailable' ? 'halted' : 'stalled';
  return hasLiveBlock ? 'live' : 'starting';
}

/** Where a node stands and, if the chain has halted or finality has stalled, why. It changes nothing. */
export function statusOf(node: RelayNode, { sinceMs, producer, turnout }: StatusContext): NodeStatus {
  const { ledger, network } = node;
  const nowMs = node.environment.clock.nowMs();
  const head = ledger.publicHead.headerState;
  const peers = network.peers();
  const producers = head.activeSchedule.producers.map(({ producer_name }) => producer_name);
  const branch = [ledger.tree.root, ...ledger.reversible];
  const ofReach = reachProblems(node, peers);
  // A node that is behind cannot tell who signs.
  const silent = network.isSyncing || ofReach.length > 0 ? [] : silentProducers(branch, slotAt(sinceMs), slotAt(nowMs));
  const policies = turnout ? policyStatuses(head, turnout) : [];
  const hasFinalizers = turnout && policies.length > 0;
  // Where finalizers vote, one producer that signs is enough.
  const ofSchedule = scheduleProblems(producers.length, silent, hasFinalizers ? 1 : undefined);
  const ofChain = hasFinalizers && ofSchedule.length === 0 ? stallProblems(policies, turnout) : ofSchedule;
  return {
    name: node.name,
    role: producer ? 'producer' : 'relay',
    chain_id: node.chainId,
    time: formatTimeMs(nowMs),
    condition: conditionOf(network.isSyncing, head.header.timestamp >= slotAt(sinceMs), [...ofReach, ...ofChain]),
    head: blockStatus(head),
    irreversible: blockStatus(ledger.irreversible),
    earliest_block: ledger.archive.earliestNumber(),
    pool_size: node.pending.pool.size,
    key_recovery: k1Backend(),
    schedule: {
      version: head.activeSchedule.version,
      producers,
      current: scheduledProducer(head, slotAt(nowMs)).producer_name,
      silent,
      needed_for_finality: neededForFinality(producers.length),
    },
    ...(hasFinalizers && { finalizer_policies: policies }),
    peers: peers.map(peerReport),
    problems: [
      ...ofReach,
      ...ofChain,
      ...silent.map((name) => silenceProblem(node, name, peers, producer)),
      ...finalizerProblems(policies, silent),
      ...peerProblems(peers),
      ...clockProblems(node, nowMs),
    ],
  };
}
