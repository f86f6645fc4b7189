import type { AccountWeight, Authority, KeyWeight, WaitWeight } from '@oribi/protocol';

export type Factor = WaitWeight | KeyWeight | AccountWeight;

const ordered = new WeakMap<Authority, readonly Factor[]>();

/**
 * The order in which factors are tried: the heaviest first, and among equals waits, then keys, then accounts.
 * It is part of the protocol, because it decides which signatures count as used.
 */
export function factorsOf(authority: Authority): readonly Factor[] {
  let factors = ordered.get(authority);
  if (!factors) {
    factors = [...authority.waits, ...authority.keys, ...authority.accounts].sort((a, b) => b.weight - a.weight);
    ordered.set(authority, factors);
  }
  return factors;
}
