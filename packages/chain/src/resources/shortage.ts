// The refusal of a transaction whose payer has too little CPU, NET or RAM.
import { ChainError, type ErrorName, formatSlot, type Name, type Slot, SLOT_MS } from '@oribi/protocol';
import type { UsageAverage } from '../state/resource-records.ts';
import { ACCOUNT_WINDOW_SLOTS, type Allowance, usedAt } from './allowance.ts';
import type { Resource } from './elastic-limits.ts';

export interface Shortage {
  readonly account: Name;
  readonly resource: Resource | 'ram';
  /** The transaction's CPU or NET, or all the RAM that the account would use. */
  readonly needed: number;
  readonly available: number;
  /** In our own words. */
  readonly summary: string;
}

export class ShortageError extends ChainError {
  constructor(
    name: ErrorName,
    message: string,
    readonly shortage: Shortage,
  ) {
    super(name, message);
  }
}

/** The first slot in which use has faded to `most` or less, if the account sends nothing until then. */
function slotOfRecovery(average: UsageAverage, from: Slot, most: bigint): Slot {
  let [low, high] = [from, from + ACCOUNT_WINDOW_SLOTS];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (usedAt(average, middle) <= most) high = middle;
    else low = middle + 1;
  }
  return low;
}

function formatWait(slots: number): string {
  const seconds = Math.ceil((slots * SLOT_MS) / 1000);
  if (seconds < 120) return `${seconds} s`;
  const minutes = Math.ceil(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Wallets parse nodeos's two sentences, to rent what is missing. */
export function shortageMessage({ account, resource, left }: Allowance, needed: number, wasStopped: boolean): string {
  if (wasStopped) return `the transaction was stopped once it was past all the CPU that ${account} could pay for`;
  const sentence =
    resource === 'net'
      ? `transaction net usage is too high: ${needed} > ${left}`
      : `billed CPU time (${needed} us) is greater than the maximum billable CPU time for the transaction (${left} us)`;
  return `${sentence}, for the account ${account}`;
}

/** Who was billed, what was left, and when enough comes back. */
export function describeShortage(
  { account, resource, share, left }: Allowance,
  average: UsageAverage,
  slot: Slot,
  needed: number,
  wasStopped: boolean,
): string {
  const unit = resource === 'cpu' ? 'µs' : 'bytes';
  const bill = `${account} is billed ${wasStopped ? 'at least ' : ''}${needed} ${unit} of ${resource.toUpperCase()}`;
  const facts = `${bill}, and has ${left} ${unit} left of the ${share} a day that its stake gives it`;
  if (share < needed) return `${facts}. That is too little even when none is used`;
  const recovery = slotOfRecovery(average, slot, share - BigInt(needed));
  return `${facts}. At that share it has ${needed} again in ${formatWait(recovery - slot)}, at ${formatSlot(recovery)}`;
}
