import { refuse } from '@oribi/protocol';
import type { ResourceLimits } from '@oribi/vm';
import type { State } from '../state/state.ts';

const MAX_TOTAL = (1n << 64n) - 1n;

/**
 * Keeps the sums of all accounts' limits, in which -1 (no limit) counts as nothing. nodeos holds each in 64 bits, and
 * cannot finish a block that overflows one (process_account_limit_updates), so we refuse the transaction. A block is
 * not held to that here: a later transaction in it may bring the sum back, and folders of format 1 may hold such blocks.
 */
export function updateResourceTotals(
  state: State,
  earlier: ResourceLimits,
  limits: ResourceLimits,
  isValidating: boolean,
): void {
  const counted = (limit: bigint): bigint => (limit > 0n ? limit : 0n);
  const updated = (total: bigint, resource: keyof ResourceLimits, label: string): bigint => {
    const sum = total + counted(limits[resource]) - counted(earlier[resource]);
    if (isValidating || sum <= total || sum <= MAX_TOTAL) return sum;
    refuse(
      'rate_limiting_state_inconsistent',
      `all accounts' ${label} would add up to ${sum}, and the limit is ${MAX_TOTAL}`,
    );
  };
  state.updateGlobals({
    totalRamBytes: updated(state.globals.totalRamBytes, 'ramBytes', 'RAM quotas'),
    totalNetWeight: updated(state.globals.totalNetWeight, 'netWeight', 'NET weights'),
    totalCpuWeight: updated(state.globals.totalCpuWeight, 'cpuWeight', 'CPU weights'),
  });
}
