import { type Action, formatLevel, KIB, type Name, type PermissionLevel, type PublicKey } from '@oribi/protocol';
import { delegatesOf } from '../accounts/load.ts';
import { Draft } from '../draft.ts';
import { AuthError } from '../explain/auth-error.ts';
import { findLockOuts } from '../reason/lock-out.ts';
import { demandsOf } from '../rules/check.ts';
import { satisfies } from '../rules/checker.ts';
import { checkDeclaredExist } from '../rules/declared.ts';
import { ACTIVE, OWNER } from '../rules/names.ts';
import type { AccountView } from '../view.ts';
import { type Difference, differences } from './diff.ts';
import type { PermissionsFile } from './read.ts';
import { type Step, stepsTowards } from './steps.ts';

/** Well within the CPU and size that any chain gives one transaction. */
const MAX_ACTIONS_PER_TRANSACTION = 100;
const MAX_DATA_BYTES_PER_TRANSACTION = 64 * KIB;

export interface Plan {
  readonly differences: readonly Difference[];
  /** The actions of each transaction. They must be sent in this order. */
  readonly transactions: readonly (readonly Action[])[];
  /** The declared permissions, as `alice@owner`, that the given keys will not satisfy when their turn comes. */
  readonly unsigned: readonly string[];
  /** The accounts whose owner nothing would satisfy afterwards. */
  readonly lockOuts: readonly Name[];
}

/** The accounts that a view must hold to plan the file. */
export function accountsInFile({ accounts }: PermissionsFile): Name[] {
  return accounts.flatMap(({ name, creator, permissions, links }) => [
    name,
    creator,
    ...permissions.flatMap(({ authority }) => delegatesOf(authority)),
    ...links.map(({ contract }) => contract),
  ]);
}

/** Which of active and owner may authorize the step in a transaction that starts from `view`. */
function levelsFor(view: AccountView, { actor, action }: Step): PermissionLevel[] {
  return [ACTIVE, OWNER]
    .map((permission) => ({ actor, permission }))
    .filter((level) => {
      const declared = { ...action, authorization: [level] };
      try {
        checkDeclaredExist(view, declared, 'transaction_exception');
        return demandsOf(view, [declared], {}, {}).length > 0;
      } catch (error) {
        if (error instanceof AuthError) return false;
        throw error;
      }
    });
}

const hasRoom = (actions: readonly Action[], next: Action): boolean =>
  actions.length < MAX_ACTIONS_PER_TRANSACTION &&
  actions.reduce((sum, { data }) => sum + data.length, next.data.length) <= MAX_DATA_BYTES_PER_TRANSACTION;

/**
 * What it takes to make the chain match the file. Steps share a transaction, and so succeed or fail together, until one
 * leans on another. Each declares active, or owner where the rules or the `keys` at hand call for it.
 */
export function planFile(view: AccountView, file: PermissionsFile, keys: readonly PublicKey[] = []): Plan {
  const transactions: Action[][] = [];
  const unsigned = new Set<string>();
  const atStart = new Draft(view);
  for (const step of stepsTowards(view, file)) {
    let open = transactions.at(-1);
    if (!open || !hasRoom(open, step.action) || levelsFor(atStart, step).length === 0) {
      for (const action of open ?? []) atStart.apply(action);
      transactions.push((open = []));
    }
    const levels = levelsFor(atStart, step);
    const signable = levels.find((level) => satisfies(atStart, level, { keys }));
    const level = signable ?? levels[0]!;
    if (!signable) unsigned.add(formatLevel(level));
    open.push({ ...step.action, authorization: [level] });
  }
  const lockOuts = findLockOuts(view, transactions.flat(), accountsInFile(file));
  return { differences: differences(view, file), transactions, unsigned: [...unsigned], lockOuts };
}
