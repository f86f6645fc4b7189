import { parseTimeMs } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
// Its index also loads OpenTelemetry, which we do not use, and whose names clash once it is bundled.
import Counter from 'prom-client/lib/counter.js';
import Gauge from 'prom-client/lib/gauge.js';
import Registry from 'prom-client/lib/registry.js';
import { Answer } from '../answer.ts';
import type { ChainCondition, FinalizerStatus, NodeStatus, PeerReport, PolicyStatus } from '../status/node-status.ts';
import type { Tally } from './tally.ts';

const CONDITIONS: readonly ChainCondition[] = ['starting', 'syncing', 'live', 'stalled', 'halted'];

/** One figure, or a label's name and a figure for each of its values. */
type Figures = number | readonly [label: string, byValue: Iterable<readonly [string, number]>];
type Metric = readonly [name: string, help: string, figures: Figures];

function chainMetrics({ time, condition, head, irreversible, schedule }: NodeStatus): Metric[] {
  const ageSec = (since: string): number => Math.max(0, parseTimeMs(time) - parseTimeMs(since)) / 1000;
  return [
    ['nodeos_head_block_num', 'The number of the head block.', head.number],
    ['nodeos_last_irreversible', 'The number of the last irreversible block.', irreversible.number],
    ['oribi_head_block_age_seconds', "The head block's age, by this node's clock.", ageSec(head.time)],
    ['oribi_irreversible_block_age_seconds', "The last irreversible block's age.", ageSec(irreversible.time)],
    [
      'oribi_chain_condition',
      'It is 1 for the condition that the status gives.',
      ['condition', CONDITIONS.map((known) => [known, Number(known === condition)])],
    ],
    ['oribi_schedule_version', 'The version of the active producer schedule.', schedule.version],
    [
      'oribi_producer_silent',
      'It is 1 for a scheduled producer that missed its last slots.',
      ['producer', schedule.producers.map((name) => [name, Number(schedule.silent.includes(name))])],
    ],
  ];
}

function finalityMetrics({ finalizer_policies: policies }: NodeStatus): Metric[] {
  if (!policies) return [];
  const byPolicy = (read: (policy: PolicyStatus) => number): Figures => [
    'policy',
    policies.map((policy, place) => [place === 0 ? 'active' : 'pending', read(policy)]),
  ];
  const finalizers = policies.flatMap((policy) => policy.finalizers);
  const byFinalizer = (read: (finalizer: FinalizerStatus) => number): Figures => [
    'finalizer',
    new Map(finalizers.map((finalizer) => [finalizer.name, read(finalizer)])),
  ];
  return [
    ['oribi_finalizer_generation', 'The generation of a finalizer policy.', byPolicy((of) => of.generation)],
    ['oribi_finalizer_threshold', 'The weight that a certificate needs.', byPolicy((of) => of.threshold)],
    ['oribi_finalizer_voting_weight', 'The weight of those that are not silent.', byPolicy((of) => of.voting_weight)],
    [
      'oribi_finalizer_silent',
      'It is 1 for a finalizer whose votes do not come.',
      byFinalizer((of) => Number(of.is_silent)),
    ],
    [
      'oribi_finalizer_last_voted_block_num',
      "The block of a finalizer's last vote, or 0.",
      byFinalizer((of) => of.last_vote?.number ?? 0),
    ],
  ];
}

function nodeMetrics(node: RelayNode, { peers, pool_size }: NodeStatus): Metric[] {
  const connected = (way: PeerReport['direction']): number =>
    peers.filter(({ state, direction }) => state === 'connected' && direction === way).length;
  const { user, system } = process.cpuUsage();
  return [
    ['nodeos_p2p_peers', 'Connected peers that this node dialled.', connected('outbound')],
    ['nodeos_p2p_clients', 'Connected peers that dialled this node.', connected('inbound')],
    ['oribi_pending_transactions', 'Accepted transactions that no block holds yet.', pool_size],
    ['oribi_overloaded', 'It is 1 while sends are held back or refused.', Number(node.whyOverloaded !== undefined)],
    ['process_cpu_seconds_total', "The process's CPU time.", (user + system) / 1e6],
    ['process_resident_memory_bytes', "The process's resident memory.", process.memoryUsage.rss()],
  ];
}

function talliedMetrics(tally: Tally): Metric[] {
  const { produced, incoming } = tally;
  const byBlockType = (read: (totals: Tally['produced']) => number): Figures => [
    'block_type',
    Object.entries({ produced: read(produced), incoming: read(incoming) }),
  ];
  return [
    ['nodeos_blocks_produced', 'Blocks that this node signed.', produced.blocks],
    ['nodeos_blocks_incoming', 'Valid blocks from peers.', incoming.blocks],
    ['nodeos_trxs_produced_total', 'Transactions in the blocks that this node signed.', produced.transactions],
    ['nodeos_trxs_incoming_total', 'Transactions in valid blocks from peers.', incoming.transactions],
    ['nodeos_http_requests_total', 'Requests to each route.', ['handler', tally.requests]],
    ['oribi_billed_cpu_seconds_total', 'CPU that blocks billed.', byBlockType(({ cpuUs }) => cpuUs / 1e6)],
    ['oribi_billed_net_bytes_total', 'NET that blocks billed.', byBlockType(({ netBytes }) => netBytes)],
    ['oribi_transactions_accepted_total', "Clients' transactions that were accepted.", tally.accepted],
    ['oribi_transactions_refused_total', "Clients' transactions that were refused.", ['error', tally.refused]],
    ['oribi_transactions_dropped_total', 'Accepted transactions that later failed.', ['error', tally.dropped]],
    ['oribi_requests_throttled_total', 'Requests from clients over their CPU budget.', tally.throttledRequests],
    ['oribi_fork_switches_total', 'Switches to another branch.', tally.forkSwitches],
    ['oribi_blocks_refused_total', 'Blocks that failed a check.', tally.refusedBlocks],
    ['oribi_double_signings_total', 'Times that a producer signed two blocks for one slot.', tally.doubleSignings],
  ];
}

function register(registry: Registry, [name, help, figures]: Metric): void {
  // promtool lets only a name that ends so be a counter, and two of nodeos's counters do not.
  const Kind = name.endsWith('_total') ? Counter : Gauge;
  const labelNames = typeof figures === 'number' ? [] : [figures[0]];
  const metric = new Kind({ name, help, labelNames, registers: [registry] });
  if (typeof figures === 'number') metric.inc(figures);
  else for (const [value, figure] of figures[1]) metric.inc({ [figures[0]]: value }, figure);
}

/** The node's figures in Prometheus's text format. */
export async function expose(node: RelayNode, status: NodeStatus, tally: Tally): Promise<Answer> {
  const registry = new Registry();
  const identity = { chain_id: status.chain_id, name: status.name, role: status.role };
  const help = 'It is always 1, and its labels say which node this is.';
  new Gauge({ name: 'nodeos_info', help, labelNames: Object.keys(identity), registers: [registry] }).set(identity, 1);
  for (const metric of [
    ...chainMetrics(status),
    ...finalityMetrics(status),
    ...nodeMetrics(node, status),
    ...talliedMetrics(tally),
  ])
    register(registry, metric);
  return new Answer(200, await registry.metrics(), { 'Content-Type': registry.contentType });
}
