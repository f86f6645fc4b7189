import { BLOCKS_PER_TURN, canSign } from '@oribi/consensus';
import { SLOT_MS } from '@oribi/protocol';
import { signerOf } from '../layout.ts';
import type { VirtualCluster } from '../virtual/virtual-cluster.ts';
import { fail } from './errors.ts';

/** Why some scheduled producers' blocks can never come, a line for each. A node that is merely down is not named. */
function describeUnsignedProducers({ nodes }: VirtualCluster): string[] {
  const signers = nodes.flatMap(({ layout, producer }) => producer?.signer ?? signerOf(layout) ?? []);
  const scheduled = nodes.flatMap(({ relay }) => relay?.ledger.head.headerState.activeSchedule.producers ?? []);
  const lines = scheduled.flatMap(({ producer_name: name, authority }) => {
    const own = signers.filter(({ names }) => names.includes(name));
    if (own.length === 0) return `${name} is in the producer schedule, but no node of this testnet signs for it`;
    if (own.some(({ keys }) => canSign(authority, keys))) return [];
    return `${name} is in the producer schedule with a key that its node does not have`;
  });
  if (lines.length === 0) return [];
  const names = [...new Set(signers.flatMap((signer) => signer.names))].join(', ');
  return [...new Set(lines), `the nodes sign only for ${names}, each with its own keys`];
}

const TURN_MS = BLOCKS_PER_TURN * SLOT_MS;
/** Longer than nodes take to find each other again after a fault. */
const RECOVERY_MS = 120_000;
/** On sound wires a block reaches every node well within this. */
const SPREAD_MS = 50;

/** How long the producers take to have a turn each. */
export const roundMs = ({ nodes }: VirtualCluster): number =>
  TURN_MS * nodes.filter(({ layout }) => layout.role === 'producer').length;

/** How long a wait goes on before it gives up. */
export const patienceMs = (cluster: VirtualCluster): number => RECOVERY_MS + 3 * roundMs(cluster);

export const hasPending = ({ nodes }: VirtualCluster): boolean => nodes.some(({ relay }) => relay?.pending.pool.size);

export function describeNodes(cluster: VirtualCluster): string {
  const lines = cluster.nodes.map(({ name, relay }) => {
    if (!relay) return `${name} is down`;
    const { publicHead, irreversible } = relay.ledger;
    return `${name} has head ${publicHead.headerState.number} and irreversible ${irreversible.number}`;
  });
  return [...describeUnsignedProducers(cluster), ...lines].map((line) => `\n  ${line}`).join('');
}

/** Moves the clock until the condition holds, and no further. `lack` says what is wrong if it never does. */
export async function waitUntil(cluster: VirtualCluster, condition: () => boolean, lack: string): Promise<void> {
  const limitMs = patienceMs(cluster);
  if (await cluster.clock.runUntil(condition, limitMs)) return;
  fail(`${lack} in ${limitMs / 1000} s of the testnet's time:${describeNodes(cluster)}`, 'timeout');
}

/** A node answers some requests only as time passes, as when its block is full. Most need none. */
export async function answerOf<T>(cluster: VirtualCluster, request: Promise<T>): Promise<T> {
  let isAnswered = false;
  const note = (): boolean => (isAnswered = true);
  request.then(note, note);
  await waitUntil(cluster, () => isAnswered, 'the node gave no answer');
  return request;
}

/** A cluster's clock rests a little way into a slot, so that a test finds the slot's block on every node. */
export async function letBlocksSpread({ clock, nodes }: VirtualCluster): Promise<void> {
  await clock.advance(nodes.length > 1 ? Math.max(0, SPREAD_MS - (clock.nowMs() % SLOT_MS)) : 0);
}
