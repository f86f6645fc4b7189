// What one account may use of CPU and NET in a day, and what it has used.
import { type Name, refuse, type Slot } from '@oribi/protocol';
import type { Bandwidth, ChainResources, UsageAverage } from '../state/resource-records.ts';
import type { State } from '../state/state.ts';
import type { Resource } from './elastic-limits.ts';
import { NO_USAGE, PRECISION, valueExAt, withUsage } from './usage-average.ts';

/** A day. */
export const ACCOUNT_WINDOW_SLOTS = 172_800;

const MAX_INT64 = 2n ** 63n - 1n;
const NEVER_BILLED: Bandwidth = { net: NO_USAGE, cpu: NO_USAGE };

/** What an account has left of a resource, at one point of a transaction. */
export interface Allowance {
  readonly account: Name;
  readonly resource: Resource;
  readonly share: bigint;
  readonly left: number;
}

export const bandwidthOf = (state: State, account: Name): Bandwidth => state.usage(account).bandwidth ?? NEVER_BILLED;

/** An account's own weight counts from the moment that it is set, though the total follows only with the next block. */
export function weightOf(state: State, account: Name, resource: Resource): bigint {
  const { limits } = state.account(account);
  return resource === 'cpu' ? limits.cpuWeight : limits.netWeight;
}

/** What all accounts together may use in a day. */
export const dailyCapacity = (chain: ChainResources, resource: Resource): bigint =>
  BigInt(chain[resource].virtualLimit) * BigInt(ACCOUNT_WINDOW_SLOTS);

/** The account's part of that. Undefined is no limit: its weight is -1, or nobody has any. */
export function shareOf(state: State, chain: ChainResources, account: Name, resource: Resource): bigint | undefined {
  const { totalWeight } = chain[resource];
  if (totalWeight === 0n) return undefined;
  const weight = weightOf(state, account, resource);
  if (weight < 0n) return undefined;
  const share = (dailyCapacity(chain, resource) * weight) / totalWeight;
  if (share <= MAX_INT64) return share;
  refuse(
    'rate_limiting_state_inconsistent',
    `the new weight of ${account} gives it ${share} of ${resource.toUpperCase()} until the next block, and the limit is ${MAX_INT64}`,
  );
}

/** A day's use in millionths, as it stands at `slot`. */
const dailyUseEx = (average: UsageAverage, slot: Slot): bigint =>
  BigInt(valueExAt(average, slot, ACCOUNT_WINDOW_SLOTS)) * BigInt(ACCOUNT_WINDOW_SLOTS);

/** A day's use as it stands at `slot`, rounded up. nodeos: get_account_cpu_limit_ex. */
export const usedAt = (average: UsageAverage, slot: Slot): bigint =>
  (dailyUseEx(average, slot) + BigInt(PRECISION - 1)) / BigInt(PRECISION);

/** The same, rounded down, as nodeos has it once a bill is added. nodeos: add_transaction_usage. */
export const whollyUsedAt = (average: UsageAverage, slot: Slot): bigint =>
  dailyUseEx(average, slot) / BigInt(PRECISION);

export const leftOf = (share: bigint, used: bigint): bigint => (share > used ? share - used : 0n);

/** Every account's use is counted, limited or not, so a limit that comes later finds it. */
export function addBandwidth(state: State, account: Name, cpuUs: number, netBytes: number, slot: Slot): void {
  const usage = state.usage(account);
  const { ramBytes, receivedActions, authorizedActions, bandwidth: earlier = NEVER_BILLED } = usage;
  const bandwidth = {
    net: withUsage(earlier.net, netBytes, slot, ACCOUNT_WINDOW_SLOTS),
    cpu: withUsage(earlier.cpu, cpuUs, slot, ACCOUNT_WINDOW_SLOTS),
  };
  state.records.usage.replace(account, usage, { ramBytes, receivedActions, authorizedActions, bandwidth });
}

/** Each amount is -1 for an account with no limit. nodeos: account_resource_limit. */
export interface UsageReport {
  /** This and `available` are as of the last bill, however long ago that was. */
  readonly used: bigint;
  readonly available: bigint;
  readonly max: bigint;
  /** 0 if the account has never been billed. */
  readonly lastBilledSlot: Slot;
  readonly currentUsed: bigint;
}

export function usageReport(
  state: State,
  chain: ChainResources,
  account: Name,
  resource: Resource,
  now: Slot,
): UsageReport {
  const average = bandwidthOf(state, account)[resource];
  const lastBilledSlot = average.lastOrdinal;
  const max = shareOf(state, chain, account, resource);
  if (max === undefined) return { used: -1n, available: -1n, max: -1n, lastBilledSlot, currentUsed: -1n };
  const used = usedAt(average, lastBilledSlot);
  return { used, available: leftOf(max, used), max, lastBilledSlot, currentUsed: usedAt(average, now) };
}
