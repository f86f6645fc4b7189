import { activeOf, type Authority, type ProducerSchedule } from '@oribi/protocol';
import { isSame } from '../state/changes.ts';
import { permissionKey } from '../state/keys.ts';
import type { State } from '../state/state.ts';

export const PRODUCERS_ACCOUNT = 'eosio.prods';

/** Each permission needs more than this share of the active producers. */
const SHARES = [
  ['active', 2, 3],
  ['prod.major', 1, 2],
  ['prod.minor', 1, 3],
] as const;

/** Keeps `eosio.prods` in step with the schedule. nodeos neither sorts these authorities nor bills for them. */
export function updateProducersAuthority(state: State, { producers }: ProducerSchedule): void {
  const accounts = producers.map(({ producer_name }) => ({
    permission: activeOf(producer_name),
    weight: 1,
  }));
  for (const [name, numerator, denominator] of SHARES) {
    const threshold = Math.floor((producers.length * numerator) / denominator) + 1;
    const authority: Authority = { threshold, keys: [], accounts, waits: [] };
    const permission = state.findPermission(PRODUCERS_ACCOUNT, name);
    if (!permission || isSame(permission.authority, authority)) continue;
    state.records.permissions.set(permissionKey(PRODUCERS_ACCOUNT, name), { ...permission, authority });
  }
}
