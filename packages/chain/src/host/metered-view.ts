import type { AccountView } from '@oribi/auth';
import type { State } from '../state/state.ts';
import type { Budget } from '../transaction/budget.ts';

const FUEL_PER_PERMISSION = 500;
const FUEL_PER_FACTOR = 100;

/**
 * Runs a check that a contract caused, and then burns fuel for the permissions that it visited. Otherwise a contract
 * could walk a wide web of them in a loop for nothing.
 */
export function metered(state: State, budget: Budget, check: (view: AccountView) => void): void {
  let fuel = 0;
  const view = Object.create(state) as State;
  view.findPermission = (account, name) => {
    const permission = state.findPermission(account, name);
    const { keys = [], accounts = [], waits = [] } = permission?.authority ?? {};
    fuel += FUEL_PER_PERMISSION + FUEL_PER_FACTOR * (keys.length + accounts.length + waits.length);
    return permission;
  };
  try {
    check(view);
  } finally {
    budget.burn(fuel);
  }
}
