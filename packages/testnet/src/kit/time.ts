import { types } from 'node:util';
import { nextScheduled } from '@oribi/chain';
import { Producer } from '@oribi/producer';
import { formatTimeMs, quoted, SLOT_MS } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import type { VirtualCluster } from '../virtual/virtual-cluster.ts';
import type { VirtualNode } from '../virtual/virtual-node.ts';
import { fail } from './errors.ts';
import { withFields } from './input.ts';
import { checkBeforeEndOfTime, timeOf } from './options.ts';
import { hasPending, letBlocksSpread, patienceMs, roundMs, waitUntil } from './waiting.ts';

function faultOf({ name, relay, producer, clockSkewMs, transport }: VirtualNode, names: string[]): string | undefined {
  if (!relay) return `${name} is down`;
  if (clockSkewMs !== 0) return `the clock of ${name} is off`;
  if (producer && producer.constructor !== Producer) return `${name} lies`;
  const sender = names.find((from) => Object.values(transport.faults.get(from, 'from') ?? {}).some(Boolean));
  return sender && `the link from ${sender} to ${name} is cut or disturbed`;
}

/** One of the faults that last until the test ends them, in words. Undefined if the network is sound. */
function faultInForce({ nodes }: VirtualCluster): string | undefined {
  const names = nodes.map(({ name }) => name);
  return nodes.map((node) => faultOf(node, names)).find(Boolean);
}

/** A contract that always schedules itself again would otherwise make a year take a year's blocks. */
const MAX_STOPS = 1000;
/** Under a fault every block is made, and a node keeps the state of each that is not final. */
const MAX_HOURS_UNDER_FAULT = 6;
const UNITS_MS = { days: 86_400_000, hours: 3_600_000, minutes: 60_000, seconds: 1000 };

export async function produceBlocks(cluster: VirtualCluster, { ledger }: RelayNode, count: number): Promise<void> {
  if (!Number.isSafeInteger(count) || count < 0) fail(`a count of blocks is a whole number, not ${quoted(count)}`);
  checkBeforeEndOfTime(cluster.clock.nowMs() + count * SLOT_MS);
  const first = ledger.publicHead.headerState.number + 1;
  for (let number = first; number < first + count; number++) {
    await waitUntil(cluster, () => ledger.publicHead.headerState.number >= number, `block ${number} did not come`);
  }
  await letBlocksSpread(cluster);
}

/** When the first delayed or deferred transaction falls due. */
function nextDueMs({ nodes }: VirtualCluster): number {
  const waiting = nodes.flatMap(({ relay }) => (relay && nextScheduled(relay.ledger.head.state)) ?? []);
  return waiting.reduce((first, { dueMs }) => Math.min(first, dueMs), Infinity);
}

/** Nothing is pending, and the nodes have caught up with one another after any fault that has ended. */
const isIdle = (cluster: VirtualCluster): boolean =>
  !hasPending(cluster) && new Set(cluster.nodes.map(({ relay }) => relay?.ledger.head.headerState.id)).size === 1;

/** What a fault does, such as a stall or a fork, builds up block by block. So under one no time is skipped. */
function runUnderFault({ clock }: VirtualCluster, spanMs: number, fault: string): Promise<void> {
  if (spanMs <= MAX_HOURS_UNDER_FAULT * UNITS_MS.hours) return clock.advance(spanMs);
  const hours = Math.ceil((spanMs / UNITS_MS.hours) * 100) / 100;
  fail(
    `${fault}, and no time is skipped under a fault: ${hours} hours would have to run block by block, and the limit ` +
      `is ${MAX_HOURS_UNDER_FAULT}. End the fault first, or advance in shorter steps`,
  );
}

/**
 * Jumps over what is idle in a long span, and runs where a transaction would otherwise expire. The last two rounds run
 * in full, so that the irreversible block, by which clients date their transactions, is a recent one.
 */
export async function advanceTime(cluster: VirtualCluster, by: unknown): Promise<void> {
  const { clock } = cluster;
  const endMs = checkBeforeEndOfTime(clock.nowMs() + durationMs(by, clock.nowMs()));
  const fault = faultInForce(cluster);
  if (fault) return runUnderFault(cluster, endMs - clock.nowMs(), fault);
  const liveMs = 2 * roundMs(cluster);
  const spareMs = (): number => endMs - liveMs - clock.nowMs();
  for (let stops = 0; spareMs() >= SLOT_MS; stops++) {
    await clock.runUntil(() => isIdle(cluster), Math.min(spareMs(), patienceMs(cluster)));
    const untilDueMs = stops < MAX_STOPS ? nextDueMs(cluster) - clock.nowMs() : Infinity;
    const idleMs = Math.max(0, Math.min(spareMs(), untilDueMs));
    // Whole slots, since the producers' timers keep their delays.
    clock.jump(idleMs - (idleMs % SLOT_MS));
    await clock.advance(2 * SLOT_MS);
  }
  await clock.advance(endMs - clock.nowMs());
}

export function durationMs(by: unknown, nowMs: number): number {
  if (types.isDate(by)) {
    if (timeOf(by) >= nowMs) return by.getTime() - nowMs;
    fail(`the clock is at ${formatTimeMs(nowMs)}Z and cannot go back to ${by.toISOString()}: restore a snapshot`);
  }
  if (typeof by === 'number') return Math.round(amount('a duration', by));
  const parts = withFields('a duration', by, Object.keys(UNITS_MS));
  const spans = Object.entries(UNITS_MS).map(([unit, unitMs]) => amount(unit, parts[unit] ?? 0) * unitMs);
  return Math.round(spans.reduce((sum, spanMs) => sum + spanMs));
}

function amount(subject: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0) return value;
  fail(`${subject} must be a number of 0 or more, not ${typeof value === 'number' ? value : quoted(value)}`);
}
